using Eas.Experiments;

namespace Eas.Ground.Watching;

/// <summary>A link's motion from one period until now, and how well sound and broken rigs explain it.</summary>
internal sealed class Stretch(int number, Moment first)
{
    /// <summary>A link counts as driven from this force on. Less may well be lost in a good track's tilt.</summary>
    public const double DrivenN = 0.5e-3;

    private const double GustN = 0.22e-3;
    private const double RoughAir = 5;

    // The force's shape is known only so well: an error that the scale cannot take up grows as the force changes.
    private const double ShapeError = 0.1;

    // A reading is held into the next period, so errors last a little longer than their scatter shows.
    private const double Correlation = 1.1;
    private const double FlatOutShare = 0.85;
    private const double StillM = 0.002;

    // Gliders on good air; with friction up to 10 N·s/m; and in rough air, under a force of another shape.
    private readonly ResponseFit[] fits = [new(0, 0, 0.5), new(1.5, 1.1, 1.3), new(0, 0, 0.5)];
    private double lowestM = first.SmoothM;
    private double highestM = first.SmoothM;
    private double largestRiseM;
    private double largestFallM;
    private double strongestMS2;
    private int flatOutPeriods;
    private double effortMS;

    /// <summary>Counts a link's stretches from 1.</summary>
    public int Number => number;

    public int Periods { get; private set; }

    public double Seconds => Periods * Experiment.PeriodS;

    public double MovedM { get; private set; }

    /// <summary>How far the logged amplitudes alone would have moved it from rest.</summary>
    public double AskedM { get; private set; }

    /// <summary>How fast it would then be.</summary>
    public double AskedRateMS { get; private set; }

    /// <summary>The change of its rate.</summary>
    public double GainedMS { get; private set; }

    public double MeanForceN => AskedRateMS / Seconds / first.PerNewton;

    /// <summary>Whether the coils gave nearly all that they can, one way, throughout.</summary>
    public bool IsFlatOut => Math.Abs(flatOutPeriods) >= 0.95 * Periods;

    /// <summary>Whether the force kept its direction.</summary>
    public bool IsOneWay => Math.Abs(AskedRateMS) >= 0.98 * effortMS;

    /// <summary>How far it ever went back, against its whole movement.</summary>
    public double SetbackM => MovedM > 0 ? largestFallM : largestRiseM;

    public Rigs SoundRigs => Rigs.Sound(strongestMS2);

    public Explanation Sound => Best(SoundRigs);

    public Explanation Broken => Best(Rigs.Broken(strongestMS2));

    /// <summary>Whether all that the coils can do has not moved it. Whatever holds it then, they cannot overcome.</summary>
    /// <param name="deviationM">Of a smoothed position.</param>
    public bool IsStill(double deviationM) => IsFlatOut && Math.Abs(MovedM) < StillM && highestM - lowestM < StillM + (6 * deviationM);

    public void Add(in Moment now)
    {
        double gust = GustN * now.PerNewton;
        double shape = ShapeError * (now.CoilsMS2 - first.CoilsMS2);
        double usual = (gust * gust) + (now.DoubtMS2 * now.DoubtMS2);
        double rough = usual + (RoughAir * RoughAir * gust * gust) + (shape * shape);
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
        bool flatOut = Math.Abs(now.CoilsMS2) >= Math.Max(FlatOutShare * now.StrongestMS2, DrivenN * now.PerNewton);
        flatOutPeriods += flatOut ? Math.Sign(now.CoilsMS2) : 0;
        AskedM += (AskedRateMS + (now.CoilsMS2 * Experiment.PeriodS / 2)) * Experiment.PeriodS;
        effortMS += Math.Abs(now.CoilsMS2) * Experiment.PeriodS;
        AskedRateMS += now.CoilsMS2 * Experiment.PeriodS;
    }

    /// <summary>By how much gliders that coast on good air, on a track as level as this, explain it better than a sound rig does.</summary>
    public double Adrift(double levelN) => Sound.Deviance - fits[0].Best(Rigs.Dead(levelN * first.PerNewton)).Deviance;

    public Explanation Best(Rigs rigs)
    {
        Explanation best = fits[0].Best(rigs);
        foreach (ResponseFit fit in fits.AsSpan(1))
        {
            best = fit.Best(rigs) is var other && other.Deviance < best.Deviance ? other : best;
        }

        return best;
    }
}
