namespace Eas.Ground.Watching;

/// <summary>
/// Waits for a link to start towards a goal. A tilt could cancel the force by chance, and then a sound link stands still too.
/// So standing still counts against the coils only if it is too exact for chance, or if the link wanders where its law would hold it.
/// </summary>
/// <param name="stretch">Begins with the push.</param>
/// <param name="leastShare">Of the coils' strongest force. A weaker push proves nothing.</param>
internal sealed class FirstPush(Stretch stretch, Moment first, double leastShare)
{
    private const int MeanPeriods = 20;
    private const double LeastS = 8;
    private const double LeastAskedM = 0.2;

    // A law's feedback takes this long to bring a link that is nearly in balance to rest.
    private const double FeedbackS = 15;
    private const double StillShare = 0.005;
    private const double MovingShare = 0.03;
    private const double MovingM = 0.003;
    private const double LevelN = 0.1e-3;
    private const double Evidence = 16;

    // A link that hardly began to move is suspect already. Were it sound, it would gather evidence for itself as time goes on.
    private const double HardlyM = 0.002;
    private const double HardlyShare = 0.02;
    private const double EvidencePerS = 0.21;

    private double startM;
    private double meanM;
    private double furthestM;
    private double earlyAskedM;
    private double earlyM;
    private double deviationM;

    private double Needed => earlyM < Math.Min(HardlyM + (0.7 * deviationM), HardlyShare * earlyAskedM)
        ? Math.Max(0, Evidence - (EvidencePerS * stretch.Seconds))
        : Evidence;

    /// <summary>Takes a period that the stretch has taken. Returns false once the link has moved.</summary>
    public bool Add(in Moment now)
    {
        meanM += (now.SmoothM - meanM) / Math.Min(stretch.Periods, MeanPeriods);
        startM = stretch.Periods <= MeanPeriods ? meanM : startM;
        furthestM = Math.Max(furthestM, Math.Abs(meanM - startM));
        (earlyM, earlyAskedM) = stretch.Seconds <= FeedbackS ? (furthestM, Math.Abs(stretch.AskedM)) : (earlyM, earlyAskedM);
        deviationM = now.DeviationM;
        return furthestM < MovingM + (2 * deviationM) + (MovingShare * Math.Abs(stretch.AskedM));
    }

    public bool HasFailed() =>
        stretch.Seconds >= LeastS
        && Math.Abs(stretch.AskedM) >= LeastAskedM
        && Math.Abs(stretch.MeanForceN) >= Math.Max(Stretch.DrivenN, leastShare * first.StrongestMS2 / first.PerNewton)
        && (furthestM < (StillShare * earlyAskedM) + (0.7 * deviationM)
            || stretch.Adrift(LevelN) > Needed);
}
