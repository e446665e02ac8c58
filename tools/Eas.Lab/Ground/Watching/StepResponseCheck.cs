namespace Eas.Ground.Watching;

/// <summary>
/// Waits for a link to start towards a goal. A tilt could cancel the force by chance, and then a sound link stands still too.
/// So standing still counts against the coils only if it is too exact for chance, or if the link wanders where its law would hold it.
/// </summary>
/// <remarks>Its figures are empirical. In the benchmarks they trade the time to find an open coil against stops of tilted rigs.</remarks>
/// <param name="window">Begins with the push.</param>
/// <param name="leastShare">Of the coils' strongest force. A weaker push proves nothing.</param>
internal sealed class StepResponseCheck(MotionWindow window, SpreadSample first, double leastShare)
{
    // It waits this long, and until the force alone would have moved the gap this far.
    private const double LeastS = 8;
    private const double LeastExpectedM = 0.2;

    // The paper's law takes this long to bring a link that is nearly in balance to rest.
    private const double FeedbackS = 15;

    // Shares of the expected way. A link that has gone less stands still, or has hardly begun. One that has gone more has started.
    private const double StillShare = 0.005;
    private const double HardlyShare = 0.02;
    private const double StartedShare = 0.03;

    // A sound link gathers evidence for itself. So for one that has hardly begun, the threshold falls to nothing in this time.
    private const double PatienceS = 76;

    // Over 2 s.
    private RunningMean meanM = new(20);
    private double startM;
    private double furthestM;
    private double earlyExpectedM;
    private double earlyM;
    private double deviationM;

    public MotionWindow Window => window;

    // What noise may add to the way: the mean is quieter than a smoothed gap.
    private double NoiseM => 0.7 * deviationM;

    private double Threshold => earlyM < Math.Min(MotionWindow.StillM + NoiseM, HardlyShare * earlyExpectedM)
        ? Thresholds.Warn * Math.Max(0, 1 - (window.Seconds / PatienceS))
        : Thresholds.Warn;

    /// <summary>Takes a period that the window has taken. Returns false once the link has started.</summary>
    public bool Add(in SpreadSample now)
    {
        meanM.Add(now.SmoothM);
        startM = meanM.IsFilling ? meanM.Value : startM;
        furthestM = Math.Max(furthestM, Math.Abs(meanM.Value - startM));
        (earlyM, earlyExpectedM) = window.Seconds <= FeedbackS ? (furthestM, Math.Abs(window.ExpectedM)) : (earlyM, earlyExpectedM);
        deviationM = now.DeviationM;
        return furthestM < MotionWindow.StillM + (2 * deviationM) + (StartedShare * Math.Abs(window.ExpectedM));
    }

    // Gliders that do not start at all stand on a track that is far more level than it need be.
    public bool HasFailed() =>
        window.Seconds >= LeastS
        && Math.Abs(window.ExpectedM) >= LeastExpectedM
        && Math.Abs(window.MeanForceN) >= Math.Max(SoundLimits.DrivenN, leastShare * first.StrongestMS2 / first.PerNewton)
        && (furthestM < (StillShare * earlyExpectedM) + NoiseM || window.CoastingRatio(SoundLimits.LevelN / 3) > Threshold);
}
