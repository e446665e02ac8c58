using Eas.Runs;

namespace Eas.Ground.Watching;

/// <summary>Holds a link's gap against its span, which reaches from its start to its goals so far.</summary>
/// <param name="lawName">Of the user's own law, if one flies.</param>
internal sealed class CourseMonitor(SensorPair sensors, CoilMonitor coils, string? lawName)
{
    // The watch's aim: a faulty link is stopped before it is this far beyond its span. A tenth of that is left for noise.
    private const double StrayM = 0.06;
    private const double LimitM = 0.9 * StrayM;

    // From the ranges to coils that are off: the smoothing's lag, the radio, and the units' stop.
    // With half of this, the benchmark's worst fault gets 57 mm beyond its span, and not 52 mm.
    private const double StoppingS = 1.2;

    // The test of the coils is dear, so a gap that has passed it may go this much further before the next.
    private const double RetestM = 0.003;

    private double lowM = double.PositiveInfinity;
    private double highM = double.NegativeInfinity;
    private double allowedM = LimitM;
    private double strayedM;
    private double finalDeviationM;

    // Means over about the last half second, and the last second.
    private RunningMean finalM = new(5);
    private RunningMean drivenMS2 = new(10);

    /// <summary>Null in open loop.</summary>
    public double? GoalM { get; private set; }

    /// <summary>Takes a period of control, after the sensors have.</summary>
    /// <param name="loggedGoalM">Null in open loop, or if the period's rows were lost.</param>
    public void Add(double? loggedGoalM, double gapAccelerationMS2)
    {
        if (loggedGoalM is { } goal && goal != GoalM)
        {
            double fromM = GoalM ?? sensors.GapM;
            (lowM, highM, GoalM) = (Math.Min(lowM, Math.Min(fromM, goal)), Math.Max(highM, Math.Max(fromM, goal)), goal);
        }

        finalM.Add(sensors.RangeM);
        drivenMS2.Add(gapAccelerationMS2);
        (strayedM, finalDeviationM) = (Math.Max(strayedM, Beyond(sensors.GapM)), sensors.GapDeviationM);
    }

    /// <summary>
    /// What must stop the run, if anything. A law may overshoot, and a tilt may win for a while, but only if the coils are seen to
    /// work. They are blamed only on evidence.
    /// </summary>
    public Diagnosis? Fault()
    {
        // Either end may be the right one. A gap that is not yet a third of the way out may only seem fast through noise.
        double beyondM = Beyond(sensors.GapM);
        double aheadM = Beyond(sensors.GapM + (StoppingS * sensors.RateMS)) + (Math.Abs(sensors.DifferenceM) / 2);
        if (aheadM <= allowedM || beyondM < LimitM / 3)
        {
            return null;
        }

        if (coils.Responds(0.8 * beyondM))
        {
            allowedM = aheadM + RetestM;
            return null;
        }

        Diagnosis OffCourse(string description) => new(
            Diagnosis.OffCourse,
            Invariant($"is at {sensors.GapM:F3} m, {beyondM * 1e3:F0} mm beyond the span from its start to its goals, {description}"));

        // Friction could slow it too, so that does not show that the coils work. But it is no reason to blame them.
        return coils.Doubt()
            ?? (coils.IsSlowing() ? OffCourse("and slows too late. Give the controller more damping. If it has enough, run eas selftest.")
                : coils.FaultIfLevel())
            ?? OffCourse("and shows no sign that its coils hold it. "
                + (lawName is not null && drivenMS2.Value * sensors.RateMS > 0
                    ? $"{lawName} drives it that way: check the sign of its forces, or give the link a goal out there."
                    : "Level the track, and run eas selftest."));
    }

    /// <summary>As of the last period that it took.</summary>
    /// <param name="name">The link's.</param>
    public IEnumerable<RunWarning> Warnings(string name, bool completed)
    {
        if (strayedM > StrayM)
        {
            yield return new(
                "gap-strayed",
                Invariant($"{name} went {strayedM * 1e3:F0} mm beyond the span from its start to its goals, though its coils work. ")
                + "Level the track, and check the gains.");
        }

        if (completed && GoalM is { } goal && Math.Abs(finalM.Value - goal) is var missM
            && missM > MetricsAccumulator.SettlingBandM + finalDeviationM)
        {
            yield return new(
                "goal-not-reached",
                Invariant($"{name} ended at {finalM.Value:F3} m, {missM * 1e3:F0} mm from its goal of {goal:F3} m. ")
                + "Fly for longer, level the track, or check the gains. If the gap hardly followed its coils, run eas selftest.");
        }
    }

    private double Beyond(double gapM) => GoalM is null ? 0 : Math.Max(gapM - highM, lowM - gapM);
}
