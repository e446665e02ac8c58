using Eas.Ground;
using Eas.Runs;

namespace Eas.Live.State;

/// <summary>Keeps a <see cref="Snapshot"/> of a run, on the run's own thread and in bounded memory.</summary>
internal sealed class RunWatch(Snapshot first)
{
    private const int KeptPeriods = 3000;
    private const int KeptEvents = 50;

    private readonly int[] order = [.. first.Experiment.Units];
    private volatile Snapshot latest = first;

    public Snapshot Latest => latest;

    public void Follow(ExperimentRun run)
    {
        UnitWatch[] units = [.. run.Units.Select(unit => new UnitWatch(unit))];
        void Refresh() => latest = latest with
        {
            Phase = run.Phase,
            TimeS = run.TimeS,
            GoalRange = run.Goals.Range,
            PendingGoals = run.Goals.Pending,
            WaitingGoals = run.Goals.Waiting,
            Units = [.. units.Select(unit => unit.Read(run.SessionPeriod, run.Phase))],
        };

        Refresh();
        run.Progressed += Refresh;
        run.RowLogged += Add;
        run.EventLogged += happened => latest = latest with { Events = [.. latest.Events.TakeLast(KeptEvents - 1), happened] };
        run.Ended += End;
    }

    /// <summary>The first outcome stands.</summary>
    public void End(Outcome outcome) =>
        latest = latest with { Outcome = latest.Outcome ?? outcome, PendingGoals = null, WaitingGoals = [] };

    private void Add(TelemetryRow row)
    {
        int place = Array.IndexOf(order, row.Unit);
        int other = Array.IndexOf(order, row.Neighbor);
        var point = new Point(row.TimeS, Math.Min(place, other), place < other, row.GapM, row.GoalM, row.CurrentA);
        bool full = latest.Points.Count >= KeptPeriods * 2 * (order.Length - 1);
        latest = latest with { Points = (full ? latest.Points.RemoveAt(0) : latest.Points).Add(point), PointCount = latest.PointCount + 1 };
    }
}
