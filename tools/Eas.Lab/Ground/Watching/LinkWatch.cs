using Eas.Experiments;
using Eas.Runs;

namespace Eas.Ground.Watching;

/// <summary>Judges one link: its sensors first, since no motion can be judged without them, then its coils, then its course.</summary>
internal sealed class LinkWatch(Experiment experiment, int link)
{
    // Gaps must stay within 60 mm of their course. This leaves room for noise. A sensor's error and the way to a stop are added.
    private const double FenceM = 0.054;
    private const double StoppingS = 1.2;
    private const double StrayM = 0.06;
    private const double ExcusedStepM = 0.003;
    private const double DriftM = 0.005;
    private const int FinalPeriods = 10;

    private readonly LinkResponse response = new();
    private readonly DeadStop deadStop = new();
    private int periods;
    private int sinceGoal;
    private double? goalM;
    private double lowM = double.PositiveInfinity;
    private double highM = double.NegativeInfinity;
    private double excusedM = FenceM;
    private double strayedM;
    private double finalM;
    private double drivenMS2;

    public SensorPair Sensors { get; } = new(experiment.Units[link], experiment.Units[link + 1]);

    public string Name => $"Link {experiment.Units[link]}-{experiment.Units[link + 1]}";

    /// <summary>Takes a period of control.</summary>
    /// <param name="loggedGoalM">Null in open loop, or if the period's rows were lost.</param>
    public void Add(in Moment moment, double gapAccelerationMS2, double? loggedGoalM)
    {
        if (loggedGoalM is { } goal && goal != goalM)
        {
            double fromM = goalM ?? Sensors.GapM;
            (lowM, highM) = (Math.Min(lowM, Math.Min(fromM, goal)), Math.Max(highM, Math.Max(fromM, goal)));
            sinceGoal = goalM is null ? sinceGoal : 0;
            goalM = goal;
        }

        // The first ranges that a force has moved come two periods after it, and the third allows for a lost row.
        if (++sinceGoal == 3 || periods >= 3)
        {
            response.Add(moment, newGoal: sinceGoal == 3);
            deadStop.Add(Sensors.RangeM, gapAccelerationMS2);
        }

        finalM += (Sensors.RangeM - finalM) / Math.Min(++periods, FinalPeriods / 2);
        drivenMS2 += (gapAccelerationMS2 - drivenMS2) / FinalPeriods;
        strayedM = Math.Max(strayedM, Outside(Sensors.GapM));
    }

    /// <summary>What in its motion must stop the run, if anything.</summary>
    public Suspicion? MotionFault() => response.Fault() ?? deadStop.Fault(Sensors) ?? OffCourse();

    public Suspicion? MotionDoubt() => response.Doubt();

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

        if (response.Likely() is { } likely)
        {
            yield return new("coil-suspect", $"It is likely, though not proved, that {Name.ToLowerInvariant()} {likely.Words}");
        }

        if (strayedM > StrayM)
        {
            yield return new(
                "gap-strayed",
                Invariant($"{Name} went {strayedM * 1e3:F0} mm beyond the span from its start to its goals, though its coils work. ")
                + "Level the track, and check the gains.");
        }

        if (outcome.Status == RunStatus.Completed && goalM is { } goal
            && Math.Abs(finalM - goal) > MetricsAccumulator.SettlingBandM + Sensors.GapDeviationM)
        {
            yield return new(
                "goal-not-reached",
                Invariant($"{Name} ended at {finalM:F3} m, {Math.Abs(finalM - goal) * 1e3:F0} mm from its goal of {goal:F3} m. ")
                + "Fly for longer, level the track, or check the gains. If the gap hardly followed its coils, run eas selftest.");
        }
    }

    private double Outside(double gapM) => goalM is null ? 0 : Math.Max(gapM - highM, lowM - gapM);

    // Out here the burden of proof turns. A law may overshoot, and a tilt may win for a while, but only if the coils are seen to work.
    private Suspicion? OffCourse()
    {
        double aheadM = Outside(Sensors.GapM + (StoppingS * Sensors.RateMS)) + (Math.Abs(Sensors.DifferenceM) / 2);
        if (aheadM <= excusedM || Outside(Sensors.GapM) < FenceM / 3)
        {
            return null;
        }

        if (response.Responds(0.8 * Outside(Sensors.GapM)))
        {
            excusedM = aheadM + ExcusedStepM;
            return null;
        }

        Suspicion Astray(string words) => new(
            "off-course",
            Invariant($"is at {Sensors.GapM:F3} m, {Outside(Sensors.GapM) * 1e3:F0} mm beyond the span from its start to its goals, ")
            + words);

        if (response.Doubt() is { } doubt)
        {
            return doubt;
        }

        // Friction could slow it too, so this is no excuse. But it is no reason to blame the coils.
        if (response.IsBraking())
        {
            return Astray("and slows too late. Give the controller more damping. If it has enough, run eas selftest.");
        }

        return response.Guess() ?? Astray("and shows no sign that its coils hold it. "
            + (experiment.FlownLaw is { } law && drivenMS2 * Sensors.RateMS > 0
                ? $"{law.Name} drives it that way: check the sign of its forces, or give the link a goal out there."
                : "Level the track, and run eas selftest."));
    }
}
