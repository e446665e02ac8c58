namespace Eas.Ground.Watching;

/// <summary>
/// Holds a link's motion against its force, by the likelihood ratio of broken coils to sound ones. Dry friction is steady only while
/// the gliders slide one way, so only windows in which they slid, or in which the coils gave all, count against the coils.
/// </summary>
/// <param name="openLoop">Then the force is the user's choice, and there is no course to be off.</param>
internal sealed class CoilMonitor(bool openLoop)
{
    // A stall is a standstill of this long, under a force that would have moved the gap this far. Open loop at 1 A and 0.5 m takes 12 s.
    private const double StallS = 10;
    private const double StallExpectedM = 0.035;

    // Heavy friction can hide slow progress for a while, but not in a link that moved fast the same way within the last 6 s.
    // Then the window just above the shortest is enough. It finds two sensors that are blocked just as the force turns.
    private const double BriefStallS = 2.2;
    private const int RecentPeriods = 60;

    // Heavy friction on a steep tilt can mimic coasting. So drag beyond six times the bench plant's must fit five deviations better.
    private const double LightDragPerS = 0.12;
    private const double HeavyDragPenalty = 25;

    // How many times of failure are tried in a swing. On the benchmark's faults, twice as many change no verdict.
    private const int Onsets = 8;

    private readonly MotionHistory history = new();
    private StepResponseCheck? step;
    private (int Period, int Way) fast;

    private double LevelMS2 => SoundLimits.LevelN * history.Now.PerNewton;

    private bool IsWeak => !openLoop && history.Now.StrongestMS2 < SoundLimits.WeakN * history.Now.PerNewton;

    /// <summary>Takes a period of control.</summary>
    /// <param name="newGoal">Whether the force that moves this period's ranges is the first towards a goal.</param>
    public void Add(in SpreadSample sample, bool newGoal)
    {
        if (newGoal)
        {
            // Dry friction that holds a resting glider against a small force is no fault. So later goals must ask for more.
            step = new StepResponseCheck(history.BeginGoal(sample), sample, history.Periods == 0 ? 0.05 : 0.2);
        }

        bool isFast = Math.Abs(sample.RateMS) > SuddenStopDetector.FastMS + (3 * sample.DeviationM);
        fast = isFast ? (history.Periods, Math.Sign(sample.RateMS)) : fast;
        history.Add(sample);
        step = step?.Add(sample) == true ? step : null;
    }

    /// <summary>What must stop the run, if anything.</summary>
    public Diagnosis? Fault() =>
        (step?.HasFailed() == true ? step.Window : history.Windows.FirstOrDefault(IsStalled)) is not { } still ? Evidence(Thresholds.Stop)
        : IsWeak ? Evidence(Thresholds.Stop) ?? TooWeak(still)
        : NoResponse(still);

    /// <summary>What speaks enough against the coils to be the cause of something else that ends the run. Never off-course.</summary>
    /// <remarks>So little evidence comes by chance now and then, so it must hold on a level track as well as on any.</remarks>
    public Diagnosis? Doubt() => IsWeak
        ? Evidence(Thresholds.Stop)
        : Fault() ?? Evidence(Thresholds.Blame, window => LevelRatio(window) > Thresholds.Blame);

    /// <summary>What is likely enough to be told at the end of a run, though it did not stop it.</summary>
    public Diagnosis? Likely() => Evidence(Thresholds.Warn);

    /// <summary>Whether one sound rig explains the present swing better than a level one whose coils failed in it.</summary>
    /// <param name="wayM">The last part of the swing, which a failure would have had to cause.</param>
    public bool Responds(double wayM) => Evidence(Thresholds.Blame) is null && SwingRatio(wayM) > Thresholds.Acquit;

    /// <summary>Whether it slides against its coils, but has lost at least half the speed that they should have taken.</summary>
    public bool IsSlowing() => Opposed().MaxBy(window => Math.Abs(window.ExpectedM)) is { } longest
        && longest.GainedMS / longest.ExpectedRateMS > 0.5;

    /// <summary>A fault, if it slides against its coils as no working ones on a level track would let it.</summary>
    public Diagnosis? FaultIfLevel() =>
        !IsWeak && Opposed().MaxBy(LevelRatio) is { } window && LevelRatio(window) > Thresholds.Blame ? Blame(window) : null;

    private static Diagnosis NoResponse(MotionWindow window) => new(
        "no-response",
        $"does not respond: {Describe(window)} Check that the air is on, and both coils' leads and amplifiers. Then run eas selftest."
        + (window.IsSaturated ? "" : " If that passes, level the track: a tilt can outweigh a law that uses only part of the current."));

    private static Diagnosis TooWeak(MotionWindow window) => new(
        Diagnosis.OffCourse,
        $"stands still: {Describe(window)} At this gap even sound coils can lose to a slight tilt. "
        + "Level the track, or choose a smaller gap. If that does not help, run eas selftest.");

    private static string Describe(MotionWindow window) =>
        Invariant($"for {window.Seconds:F1} s its coils were to {(window.MeanForceN > 0 ? "push" : "pull")} ")
        + Invariant($"with {Math.Abs(window.MeanForceN) * 1e3:F1} mN on average, and the units moved ")
        + Invariant($"{Math.Abs(window.MovedM) * 1e3:F0} mm {(window.MovedM > 0 ? "apart" : "together")}.");

    // The windows in which it slid against a force that counts, and which broken coils on a level track explain.
    private IEnumerable<MotionWindow> Opposed() => history.Windows.Where(window =>
        history.SlidAgainstForce(window) && Math.Abs(window.MeanForceN) > SoundLimits.DrivenN
        && window.Best(Hypothesis.Broken(LevelMS2)).Fits);

    private double LevelRatio(MotionWindow window) =>
        window.Best(Hypothesis.Working(LevelMS2)).Deviance - window.Best(Hypothesis.Broken(LevelMS2)).Deviance;

    private bool IsStalled(MotionWindow window) =>
        window.IsSaturated && window.IsStill(history.Now.DeviationM)
        && ((window.Seconds >= BriefStallS && history.Periods - fast.Period < RecentPeriods && fast.Way * window.ExpectedM > 0)
            || IsLongEnoughToStall(window));

    // A gap that turns round in a window goes out and back by a quarter of the expected way. Noise must not be able to hide that.
    private bool IsLongEnoughToStall(MotionWindow window) =>
        window.Seconds >= StallS && Math.Abs(window.ExpectedM) >= StallExpectedM
        && SoundLimits.LeastScale * Math.Abs(window.ExpectedM) / 4 > 4 * history.Now.DeviationM;

    // Coasting never gathers speed. Only reversed coils, or a tilt, do that against the force. A fifth of the force's effect counts.
    private bool IsReversed(MotionWindow window) =>
        window.IsOneWay && window.MovedM * window.ExpectedRateMS < 0
        && window.GainedMS * Math.Sign(window.MovedM) > 0.2 * Math.Abs(window.ExpectedRateMS)
        && window.Best(Hypothesis.Dead(LevelMS2)).Deviance - window.Best(Hypothesis.Broken(LevelMS2)).Deviance > Thresholds.Blame;

    private Diagnosis Blame(MotionWindow accused) => history.Windows.FirstOrDefault(IsReversed) is { } reversed
        ? new(
            "wrong-way",
            $"moves the wrong way: {Describe(reversed)} One coil's leads may be swapped, or the track far from level. Run eas selftest.")
        : NoResponse(accused);

    // The verdict of the window that speaks most against a sound rig, if its likelihood ratio is above the threshold.
    private Diagnosis? Evidence(double threshold, Func<MotionWindow, bool>? confirms = null)
    {
        MotionWindow? worst = null;
        foreach (MotionWindow window in history.Windows)
        {
            if ((window.IsSaturated || history.Slid(window))
                && window.Broken is { Fits: true } broken && window.Sound.Deviance - broken.Deviance is var ratio && ratio > threshold
                && confirms?.Invoke(window) != false)
            {
                (worst, threshold) = (window, ratio);
            }
        }

        return worst is null ? null : Blame(worst);
    }

    // A change-point test: one sound rig throughout, against coils that worked until some time in the swing and then failed.
    private double SwingRatio(double wayM)
    {
        (int turned, int passed) = history.Swing(wayM);
        MotionWindow swing = history.Between(turned, history.Periods);
        double sound = Math.Min(
            swing.Best(swing.SoundHypothesis with { MostDragPerS = LightDragPerS }).Deviance, swing.Sound.Deviance + HeavyDragPenalty);
        double FailedAt(int period) => history.Between(turned, period).Best(Hypothesis.Working(LevelMS2)).Deviance
            + history.Between(period, history.Periods).Best(Hypothesis.Broken(LevelMS2)).Deviance;

        // The times lie closer together near the turn, where the gap is slow.
        return Enumerable.Range(0, Onsets + 1).Min(index => FailedAt(turned + ((passed - turned) * index * index / (Onsets * Onsets))))
            - sound;
    }
}
