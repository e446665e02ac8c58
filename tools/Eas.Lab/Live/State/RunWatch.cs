using Eas.Experiments;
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

    /// <summary>Follows a session in which nothing flies yet.</summary>
    public void Listen(Station station, Experiment experiment, string? approach)
    {
        UnitContact[] contacts = [.. order.Select(unit => station[unit])];
        UnitWatch[] units = [.. contacts.Select(unit => new UnitWatch(unit))];
        Begin(latest with { Experiment = experiment, Approach = approach });
        station.Synced += period => latest = latest.Phase != RunPhase.Arming ? latest : latest with
        {
            StandingM = StandingGaps.Of(contacts),
            Units = [.. units.Select(unit => unit.Read(period, RunPhase.Arming))],
        };
    }

    /// <param name="approach">For a flight to the start, says how far it has come.</param>
    /// <param name="steerable">Whether its goals may be changed.</param>
    public void Follow(ExperimentRun run, Func<string>? approach, bool steerable)
    {
        UnitWatch[] units = [.. run.Units.Select(unit => new UnitWatch(unit))];
        void Refresh() => latest = latest with
        {
            Phase = run.Phase,
            TimeS = run.TimeS,
            Approach = approach?.Invoke(),
            StandingM = run.Phase == RunPhase.Arming ? StandingGaps.Of(run.Units) : latest.StandingM,
            GoalRange = steerable ? run.Goals.Range : null,
            PendingGoals = run.Goals.Pending,
            WaitingGoals = run.Goals.Waiting,
            Units = [.. units.Select(unit => unit.Read(run.SessionPeriod, run.Phase))],
        };

        Begin(latest);
        Refresh();
        run.Progressed += Refresh;
        run.RowLogged += Add;
        if (approach is null)
        {
            run.EventLogged += Add;
        }
    }

    /// <summary>What happens between two flights.</summary>
    public void Tell(string news) => latest = latest with { Approach = news };

    public void Close(string? report) => latest = latest with { Over = true, Report = report };

    /// <summary>The first outcome stands.</summary>
    public void End(Outcome outcome) =>
        latest = latest with { Outcome = latest.Outcome ?? outcome, PendingGoals = null, WaitingGoals = [] };

    private void Begin(Snapshot next) =>
        latest = next with { Flight = next.Flight + 1, Phase = RunPhase.Arming, TimeS = 0, GoalRange = null, Points = [], Events = [] };

    private void Add(RunEvent happened) => latest = latest with { Events = [.. latest.Events.TakeLast(KeptEvents - 1), happened] };

    private void Add(TelemetryRow row)
    {
        int place = Array.IndexOf(order, row.Unit);
        int other = Array.IndexOf(order, row.Neighbor);
        var point = new Point(row.TimeS, Math.Min(place, other), place < other, row.GapM, row.GoalM, row.CurrentA);
        bool full = latest.Points.Count >= KeptPeriods * 2 * (order.Length - 1);
        latest = latest with { Points = (full ? latest.Points.RemoveAt(0) : latest.Points).Add(point), PointCount = latest.PointCount + 1 };
    }
}
