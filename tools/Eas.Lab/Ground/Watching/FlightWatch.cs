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
    // A period's rows are waited for until one of this many periods later comes. Each period of waiting delays a stop.
    private const int WaitPeriods = 2;

    // With an amplitude older than this, the force is not known: a law can turn it round in half a second.
    private const int StalePeriods = 5;

    private readonly Experiment experiment;
    private readonly LinkEnd[] ends;
    private readonly LinkWatch[] links;
    private readonly SensorPair[] sensors;
    private readonly SpreadSampler motion;
    private readonly TelemetryRow?[][] waiting;
    private readonly int controlPeriod;
    private int period;
    private int brakingPeriod = int.MaxValue;
    private bool startChecked;
    private bool unitStopped;

    /// <param name="units">Left to right. Their masses, coils and current limits count.</param>
    public FlightWatch(Experiment experiment, IReadOnlyList<UnitDescription> units)
    {
        this.experiment = experiment;
        ends = [.. LinkEnd.AllOf(experiment)];
        var model = new ChainModel(experiment, units);
        links = [.. experiment.Links.Select((_, link) => new LinkWatch(experiment, model, link))];
        sensors = [.. links.Select(link => link.Sensors)];
        motion = new SpreadSampler(model, experiment.Controller == ControllerKind.OpenLoop);
        waiting = [.. Enumerable.Range(0, WaitPeriods).Select(_ => new TelemetryRow?[ends.Length])];
        controlPeriod = PeriodOf(experiment.ControlStartS);
    }

    /// <summary>A warning that is known before the run ends.</summary>
    public event Action<RunWarning>? Warned;

    /// <summary>Why the run must stop; null while it may go on. It has no time: that is the stop's.</summary>
    /// <remarks>Only <c>off-course</c> is ever replaced: the rig brakes after it, and a sensor may fail meanwhile.</remarks>
    public Outcome? Trouble { get; private set; }

    private Outcome? Fault => Trouble is { Reason: not Diagnosis.OffCourse } ? Trouble : null;

    private bool KnowsForces => motion.Unheard <= StalePeriods;

    /// <summary>Takes the rows as they come. One that comes too late counts as lost.</summary>
    public void Add(TelemetryRow row)
    {
        int rowPeriod = PeriodOf(row.TimeS);
        brakingPeriod = row.State == TelemetryRow.BrakingState ? Math.Min(brakingPeriod, rowPeriod) : brakingPeriod;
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

    /// <summary>
    /// The sensor or coil that is in doubt, and so may be why a gap seemed too close; null if none is. It is never <c>off-course</c>.
    /// Once the rig brakes, the coils are judged as they were when braking began.
    /// </summary>
    public Outcome? CauseOfTooClose() =>
        Fault ?? First(link => link.Sensors.Doubt()) ?? (KnowsForces ? First(link => link.CoilDoubt()) : null);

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

    private static Outcome? OutcomeOf(LinkWatch link, Diagnosis? found) =>
        found is null ? null : new Outcome(RunStatus.Fault, found.Reason, $"{link.Name} {found.Description}", found.Unit);

    private AveragedRange? RangeOf(TelemetryRow? row) =>
        row is { Fresh: > 0, RangeM: { } rangeM } ? new(rangeM, Math.Min(row.Fresh, experiment.Filter.AveragePoints)) : null;

    private void Step()
    {
        TelemetryRow?[] rows = waiting[period % WaitPeriods];

        // Once a unit has stopped the gliders coast, and the evidence only fades. Its last range may be what stopped it.
        if (!unitStopped && Fault is null)
        {
            Follow(rows);
            unitStopped = Array.Exists(rows, row => row is { State: not (TelemetryRow.RunningState or TelemetryRow.BrakingState) });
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

        // Braking is no part of the experiment: it has no goal, and its start is what the last warnings speak of.
        bool braking = period >= brakingPeriod;
        if (!braking)
        {
            FollowMotion(rows);
        }

        Trouble = First(link => link.Sensors.Fault()) ?? Trouble;
        if (Trouble is null && !braking && period >= controlPeriod && KnowsForces && MotionFault() is { } moved)
        {
            Trouble = First(link => link.Sensors.Doubt()) ?? moved;
        }
    }

    private void FollowMotion(TelemetryRow?[] rows)
    {
        motion.Step(rows, sensors);
        if (period < controlPeriod)
        {
            return;
        }

        if (!startChecked)
        {
            CheckStart();
        }

        for (int link = 0; link < links.Length; link++)
        {
            links[link].Add(motion.Of(link, sensors), motion.GapAccelerationMS2(link), (rows[2 * link] ?? rows[(2 * link) + 1])?.GoalM);
        }
    }

    // A failed coil on one link can throw another off its course.
    private Outcome? MotionFault()
    {
        Outcome[] found = [.. links.Select(link => OutcomeOf(link, link.MotionFault())).OfType<Outcome>()];
        return Array.Find(found, outcome => outcome.Reason != Diagnosis.OffCourse) ?? found.FirstOrDefault();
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

    private Outcome? First(Func<LinkWatch, Diagnosis?> judge) =>
        links.Select(link => OutcomeOf(link, judge(link))).FirstOrDefault(outcome => outcome is not null);
}
