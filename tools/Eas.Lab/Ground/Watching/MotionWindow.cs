using Eas.Experiments;

namespace Eas.Ground.Watching;

/// <summary>A link's motion from one period until now, and how well each hypothesis explains it.</summary>
internal sealed class MotionWindow(int number, SpreadSample first)
{
    /// <summary>A gap that has moved less than this stands still: two steps of a sensor's resolution.</summary>
    public const double StillM = 0.002;

    // The bench plant's gusts of 0.3 mN on each unit are worth this between two. Rough air has five times as much.
    private const double GustN = 0.22e-3;
    private const double RoughGustN = 5 * GustN;

    // The force's shape is known to about a tenth: an error that the scale cannot take up grows as the force changes.
    private const double ShapeError = 0.1;

    // A reading is held into the next period, so errors last a little longer than their scatter shows.
    private const double Correlation = 1.1;

    // Of the strongest force. The rest allows for amplitudes that stay a few per cent under the limit.
    private const double SaturatedShare = 0.85;

    // Gliders on good air; with friction up to 10 N·s/m; and in rough air, under a force of another shape.
    private readonly ResponseFit[] fits = [new(0, 0, 0.5), new(1.5, 1.1, 1.3), new(0, 0, 0.5)];
    private double lowestM = first.SmoothM;
    private double highestM = first.SmoothM;
    private double largestRiseM;
    private double largestFallM;
    private double strongestMS2;
    private int saturatedPeriods;
    private double absoluteImpulseMS;

    /// <summary>Counts a link's windows from 1.</summary>
    public int Number => number;

    public int Periods { get; private set; }

    public double Seconds => Periods * Experiment.PeriodS;

    public double MovedM { get; private set; }

    /// <summary>How far the logged amplitudes alone would have moved it from rest.</summary>
    public double ExpectedM { get; private set; }

    /// <summary>How fast it would then be.</summary>
    public double ExpectedRateMS { get; private set; }

    /// <summary>The change of its rate.</summary>
    public double GainedMS { get; private set; }

    public double MeanForceN => ExpectedRateMS / Seconds / first.PerNewton;

    /// <summary>Whether the coils gave nearly all that they can, one way, throughout.</summary>
    public bool IsSaturated => Math.Abs(saturatedPeriods) >= 0.95 * Periods;

    /// <summary>Whether the force kept its direction.</summary>
    public bool IsOneWay => Math.Abs(ExpectedRateMS) >= 0.98 * absoluteImpulseMS;

    /// <summary>How far it ever went back, against its whole movement.</summary>
    public double ReversalM => MovedM > 0 ? largestFallM : largestRiseM;

    public Hypothesis SoundHypothesis => Hypothesis.Sound(strongestMS2);

    public HypothesisFit Sound => Best(SoundHypothesis);

    public HypothesisFit Broken => Best(Hypothesis.Broken(strongestMS2));

    /// <summary>Whether it ended where it began, and never left there by more than noise.</summary>
    /// <param name="deviationM">Of a smoothed position.</param>
    public bool IsStill(double deviationM) => Math.Abs(MovedM) < StillM && highestM - lowestM < StillM + (6 * deviationM);

    public void Add(in SpreadSample now)
    {
        double gust = GustN * now.PerNewton;
        double shape = ShapeError * (now.CoilsMS2 - first.CoilsMS2);
        double usual = (gust * gust) + (now.CoilsErrorMS2 * now.CoilsErrorMS2);
        double rough = usual + Math.Pow(RoughGustN * now.PerNewton, 2) + (shape * shape);
        foreach (ResponseFit fit in fits)
        {
            fit.Predict(now.CoilsMS2, now.RateMS, fit == fits[^1] ? rough : usual);
            if (now.MeasuredM is { } measuredM)
            {
                fit.Measure(measuredM - first.SmoothM, Correlation * now.VarianceM2);
            }
        }

        Periods++;
        (MovedM, GainedMS) = (now.SmoothM - first.SmoothM, now.RateMS - first.RateMS);
        (lowestM, highestM) = (Math.Min(lowestM, now.SmoothM), Math.Max(highestM, now.SmoothM));
        (largestRiseM, largestFallM) = (Math.Max(largestRiseM, now.SmoothM - lowestM), Math.Max(largestFallM, highestM - now.SmoothM));
        strongestMS2 = Math.Max(strongestMS2, now.StrongestMS2);
        bool saturated = Math.Abs(now.CoilsMS2) >= Math.Max(SaturatedShare * now.StrongestMS2, SoundLimits.DrivenN * now.PerNewton);
        saturatedPeriods += saturated ? Math.Sign(now.CoilsMS2) : 0;
        ExpectedM += (ExpectedRateMS + (now.CoilsMS2 * Experiment.PeriodS / 2)) * Experiment.PeriodS;
        absoluteImpulseMS += Math.Abs(now.CoilsMS2) * Experiment.PeriodS;
        ExpectedRateMS += now.CoilsMS2 * Experiment.PeriodS;
    }

    /// <summary>By how much gliders that coast on good air, on a track as level as this, explain it better than a sound rig does.</summary>
    public double CoastingRatio(double levelN) => Sound.Deviance - fits[0].Best(Hypothesis.Dead(levelN * first.PerNewton)).Deviance;

    public HypothesisFit Best(Hypothesis hypothesis)
    {
        HypothesisFit best = fits[0].Best(hypothesis);
        foreach (ResponseFit fit in fits.AsSpan(1))
        {
            best = fit.Best(hypothesis) is var other && other.Deviance < best.Deviance ? other : best;
        }

        return best;
    }
}
