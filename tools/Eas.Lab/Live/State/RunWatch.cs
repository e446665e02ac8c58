using System.Diagnostics;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Trials;

namespace Eas.Live.State;

/// <summary>Keeps a <see cref="Snapshot"/> of a run, on the run's own thread and in bounded memory.</summary>
internal sealed class RunWatch(Snapshot first)
{
    private const int KeptPeriods = 3000;
    private const int KeptEvents = 50;

    private readonly int[] order = [.. first.Experiment.Units];
    private volatile Snapshot latest = first;
    private long refreshedAt = Stopwatch.GetTimestamp();
    private Action? giveUp;

    public Snapshot Latest => latest;

    /// <summary>The time since a flight last told of itself.</summary>
    public double AgeS => Stopwatch.GetElapsedTime(Volatile.Read(ref refreshedAt)).TotalSeconds;

    /// <summary>Whether any flight has got past arming.</summary>
    public bool HasFlown { get; private set; }

    /// <summary>Follows a session in which nothing flies yet.</summary>
    public void Listen(Station station, Experiment experiment, string? approach)
    {
        UnitContact[] contacts = [.. order.Select(unit => station[unit])];
        UnitWatch[] units = [.. contacts.Select(unit => new UnitWatch(unit))];
        giveUp = null;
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
        void Refresh()
        {
            Volatile.Write(ref refreshedAt, Stopwatch.GetTimestamp());
            HasFlown |= run.Phase == RunPhase.Running;
            latest = latest with
            {
                Phase = run.Phase,
                TimeS = run.TimeS,
                Ending = run.Ending,
                Approach = approach?.Invoke(),
                StandingM = run.Phase == RunPhase.Arming ? StandingGaps.Of(run.Units) : latest.StandingM,
                GoalRange = steerable ? run.Goals.Range : null,
                PendingGoals = run.Goals.Pending,
                WaitingGoals = run.Goals.Waiting,
                Units = [.. units.Select(unit => unit.Read(run.SessionPeriod, run.Phase))],
            };
        }

        void GiveUp()
        {
            Array.ForEach(units, unit => unit.GiveUp());
            Refresh();
        }

        Begin(latest);
        if (approach is null && IgnoredGains.Of(latest.Experiment) is { } ignored)
        {
            Add(ignored.At(0));
        }

        Refresh();
        giveUp = GiveUp;
        run.Progressed += Refresh;
        run.RowLogged += Add;
        run.Ended += _ => GiveUp();
        run.EventLogged += happened =>
        {
            if (approach is null || Hazard.IsToldBy(happened))
            {
                Add(happened);
            }

            if (happened.Name == Hazard.StopUnconfirmed)
            {
                GiveUp();
            }
        };
    }

    /// <summary>Before a flight, news is what is being waited for. After one, it is why the units fly to the start again.</summary>
    public void Tell(string news) =>
        latest = latest.Phase == RunPhase.Arming ? latest with { Approach = news } : latest with { Retry = news };

    /// <summary>Between two trials. The last flight's warnings are among these.</summary>
    public void Recall(IReadOnlyList<RunWarning> earlier) => latest = latest with { EarlierWarnings = earlier, Warnings = [] };

    public void Close(string? report) => latest = latest with { Over = true, Report = report };

    /// <summary>Also for a flight that an exception has ended. A later outcome, such as a failed log, replaces an earlier one.</summary>
    public void End(Outcome outcome)
    {
        giveUp?.Invoke();
        latest = latest with { Outcome = outcome, Retry = null, PendingGoals = null, WaitingGoals = [] };
    }

    private void Begin(Snapshot next) => latest = next with
    {
        Flight = next.Flight + 1,
        Phase = RunPhase.Arming,
        TimeS = 0,
        Ending = null,
        GoalRange = null,
        Points = [],
        Events = [],
        Warnings = [],
    };

    private void Add(RunEvent happened) => latest = latest with
    {
        Events = [.. latest.Events.TakeLast(KeptEvents - 1), happened],
        Warnings = happened.Warning is { } warning ? latest.Warnings.Add(warning) : latest.Warnings,
        Retry = happened.Start is null ? latest.Retry : null,
    };

    private void Add(TelemetryRow row)
    {
        int place = Array.IndexOf(order, row.Unit);
        int other = Array.IndexOf(order, row.Neighbor);
        var point = new Point(row.TimeS, Math.Min(place, other), place < other, row.GapM, row.GoalM, row.CurrentA);
        bool full = latest.Points.Count >= KeptPeriods * 2 * (order.Length - 1);
        latest = latest with { Points = (full ? latest.Points.RemoveAt(0) : latest.Points).Add(point), PointCount = latest.PointCount + 1 };
    }
}
