using Eas.Analysis.Motion;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.Ground.Watching;

/// <summary>Judges one link: its sensors first, since no motion can be judged without them, then its coils, then its course.</summary>
internal sealed class LinkWatch
{
    // Two thirds of the band within which a gap counts as settled.
    private const double DriftM = 0.005;

    // The first ranges that a force has moved come some periods after it, and one more allows for a lost row.
    private static readonly int ResponsePeriods = RangeDelay.Periods + 1;

    private readonly CoilMonitor coils;
    private readonly CourseMonitor course;
    private readonly SuddenStopDetector suddenStop = new();
    private int periods;
    private int sinceGoal;

    public LinkWatch(Experiment experiment, ChainModel model, int link)
    {
        // A model, or the filter's settings, may say that the sensors are noisier than usual. A range averages about three readings.
        double noiseM = Math.Max(
            SoundLimits.RangeNoiseM, Math.Max(experiment.Model?.RangeNoiseM ?? 0, Math.Sqrt(3 * experiment.Filter.MeasurementVarianceM2)));
        Name = $"Link {experiment.Units[link]}-{experiment.Units[link + 1]}";
        Sensors = new(experiment.Units[link], experiment.Units[link + 1], gapM => model.ReadingDeviationM(2 * link, gapM, noiseM));
        coils = new(experiment.Controller == ControllerKind.OpenLoop);
        course = new(Sensors, coils, experiment.FlownLaw?.Name);
    }

    public SensorPair Sensors { get; }

    public string Name { get; }

    /// <summary>Takes a period of control.</summary>
    /// <param name="loggedGoalM">Null in open loop, or if the period's rows were lost.</param>
    public void Add(in SpreadSample sample, double gapAccelerationMS2, double? loggedGoalM)
    {
        double? goalM = course.GoalM;
        course.Add(loggedGoalM, gapAccelerationMS2);
        sinceGoal = goalM is not null && goalM != course.GoalM ? 1 : sinceGoal + 1;
        if (++periods > ResponsePeriods || sinceGoal == ResponsePeriods)
        {
            coils.Add(sample, newGoal: sinceGoal == ResponsePeriods);
            suddenStop.Add(Sensors.RangeM, gapAccelerationMS2);
        }
    }

    /// <summary>What in its motion must stop the run, if anything.</summary>
    public Diagnosis? MotionFault() => coils.Fault() ?? suddenStop.Fault(Sensors) ?? course.Fault();

    public Diagnosis? CoilDoubt() => coils.Doubt();

    /// <param name="outcome">How the run ended.</param>
    public IEnumerable<RunWarning> Warnings(Outcome outcome)
    {
        if (Math.Abs(Sensors.FirstDifferenceM) > MetricsAccumulator.SettlingBandM)
        {
            yield return new(
                "ends-differ",
                Invariant($"{Name}: its two sensors differed by {Math.Abs(Sensors.FirstDifferenceM) * 1e3:F0} mm from the start. ")
                + "The logged gaps may be wrong by as much. Calibrate both.");
        }

        // A fault has a message of its own, and leaves no result to doubt.
        if (outcome.Status == RunStatus.Fault)
        {
            yield break;
        }

        if (Math.Abs(Sensors.DriftM) > DriftM)
        {
            yield return new(
                "sensor-drift",
                Invariant($"{Name}: its two sensors drifted {Math.Abs(Sensors.DriftM) * 1e3:F0} mm against each other. ")
                + $"At the end {Sensors.Readings}. The logged gaps may be wrong by as much. Let the sensors warm up, and calibrate both.");
        }

        if (coils.Likely() is { } likely)
        {
            yield return new("coil-suspect", $"It is likely, though not proved, that {Name.ToLowerInvariant()} {likely.Description}");
        }

        foreach (RunWarning warning in course.Warnings(Name, outcome.Status == RunStatus.Completed))
        {
            yield return warning;
        }
    }
}
