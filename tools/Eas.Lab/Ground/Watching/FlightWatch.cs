using Eas.Analysis.Motion;
using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.Ground.Watching;

/// <summary>
/// Finds the faults that raise no flag, from a run's rows alone. It knows no control law: it holds each link's two ranges against
/// each other, and its motion against the logged amplitudes.
/// </summary>
public sealed class FlightWatch
{
    // A period's rows are waited for until one of this many periods later comes.
    private const int WaitPeriods = 2;

    // With an amplitude older than this, the force is not known.
    private const int StalePeriods = 5;

    private readonly Experiment experiment;
    private readonly LinkEnd[] ends;
    private readonly LinkWatch[] links;
    private readonly SensorPair[] sensors;
    private readonly ChainMotion motion;
    private readonly TelemetryRow?[][] waiting;
    private readonly int controlPeriod;
    private int period;
    private bool startChecked;
    private bool unitStopped;

    /// <param name="units">Left to right. Their masses, coils and current limits count.</param>
    public FlightWatch(Experiment experiment, IReadOnlyList<UnitDescription> units)
    {
        this.experiment = experiment;
        ends = [.. LinkEnd.AllOf(experiment)];
        links = [.. experiment.Links.Select((_, link) => new LinkWatch(experiment, link))];
        sensors = [.. links.Select(link => link.Sensors)];
        motion = new ChainMotion(new ChainModel(experiment, units), experiment.Controller == ControllerKind.OpenLoop);
        waiting = [.. Enumerable.Range(0, WaitPeriods).Select(_ => new TelemetryRow?[ends.Length])];
        controlPeriod = PeriodOf(experiment.ControlStartS);
    }

    /// <summary>A warning that is known before the run ends.</summary>
    public event Action<RunWarning>? Warned;

    /// <summary>Why the run must stop; null while it may go on. It has no time: that is the stop's.</summary>
    public Outcome? Trouble { get; private set; }

    /// <summary>Takes the rows as they come. One that comes too late counts as lost.</summary>
    public void Add(TelemetryRow row)
    {
        int rowPeriod = PeriodOf(row.TimeS);
        while (rowPeriod >= period + WaitPeriods)
        {
            Step();
        }

        for (int end = 0; end < ends.Length && rowPeriod >= period; end++)
        {
            if (ends[end].Unit == row.Unit && ends[end].Neighbor == row.Neighbor)
            {
                waiting[rowPeriod % WaitPeriods][end] = row;
            }
        }

        while (Array.TrueForAll(waiting[period % WaitPeriods], each => each is not null))
        {
            Step();
        }
    }

    /// <summary>The likely cause if a unit stopped because it took a gap to be too close; null if the gap really was.</summary>
    public Outcome? CauseOfTooClose() => Trouble ?? First(link => link.Sensors.Doubt()) ?? First(link => link.MotionDoubt());

    /// <summary>The warnings that only the end of the run can give.</summary>
    public IReadOnlyList<RunWarning> Finish(Outcome outcome)
    {
        if (!startChecked && period > 0)
        {
            CheckStart();
        }

        return [.. links.SelectMany(link => link.Warnings(outcome))];
    }

    private static int PeriodOf(double timeS) => (int)Math.Round(timeS / Experiment.PeriodS);

    private static double? RangeOf(TelemetryRow? row) => row is { Fresh: > 0 } ? row.RangeM : null;

    private void Step()
    {
        TelemetryRow?[] rows = waiting[period % WaitPeriods];

        // Once a unit has stopped the gliders coast, and the evidence only fades. Its last range may be what stopped it.
        if (!unitStopped && Trouble is null)
        {
            Follow(rows);
            unitStopped = Array.Exists(rows, row => row is { State: not TelemetryRow.RunningState });
        }

        Array.Clear(rows);
        period++;
    }

    private void Follow(TelemetryRow?[] rows)
    {
        for (int link = 0; link < links.Length; link++)
        {
            sensors[link].Step(RangeOf(rows[2 * link]), RangeOf(rows[(2 * link) + 1]), period >= controlPeriod);
        }

        if (!Array.TrueForAll(sensors, pair => pair.IsKnown))
        {
            return;
        }

        motion.Step(rows, sensors);
        if (period >= controlPeriod)
        {
            if (!startChecked)
            {
                CheckStart();
            }

            for (int link = 0; link < links.Length; link++)
            {
                links[link].Add(motion.Of(link, sensors), motion.GapAccelerationMS2(link), (rows[2 * link] ?? rows[(2 * link) + 1])?.GoalM);
            }
        }

        Trouble = First(link => link.Sensors.Fault());
        if (Trouble is null && period >= controlPeriod && motion.Unheard <= StalePeriods && First(link => link.MotionFault()) is { } moved)
        {
            Trouble = First(link => link.Sensors.Doubt()) ?? moved;
        }
    }

    private void CheckStart()
    {
        startChecked = true;
        if (StartCheck.Of(experiment, sensors.Select(pair => pair.IsKnown ? (pair.GapM, pair.GapDeviationM) : ((double, double)?)null))
            is { } warning)
        {
            Warned?.Invoke(warning);
        }
    }

    private Outcome? First(Func<LinkWatch, Suspicion?> judge)
    {
        foreach (LinkWatch link in links)
        {
            if (judge(link) is { } found)
            {
                return new Outcome(RunStatus.Fault, found.Reason, $"{link.Name} {found.Words}", found.Unit);
            }
        }

        return null;
    }
}
