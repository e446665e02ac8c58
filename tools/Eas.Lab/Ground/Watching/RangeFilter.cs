using Eas.Experiments;

namespace Eas.Ground.Watching;

/// <summary>
/// An alpha-beta filter on one sensor's ranges, which also measures their scatter. It uses no force, so no fault of a coil can bend it.
/// </summary>
internal sealed class RangeFilter
{
    /// <summary>The share of a range's variance that is left in <see cref="GapM"/>: 0.23, and more as ranges share readings.</summary>
    public const double SmoothedShare = 0.3;

    // Beta is about alpha² / (2 − alpha), as Benedict and Bordner give it. The filter has settled after 3 / alpha ranges.
    private const double Alpha = 0.3;
    private const double Beta = 0.05;
    private const int SettledRanges = 10;

    // After 2 s without a range, it starts anew.
    private const int ForgottenPeriods = 20;

    // The scatter is that of the last 3 s, and no less than half of a sensor's resolution.
    private const int ScatterRanges = 30;
    private const double LeastVarianceM2 = 0.5e-3 * 0.5e-3;

    // One step in the ranges must not pass for scatter, so a residual counts for at most about three deviations.
    private const double LargestGrowth = 10;

    private int ranges;
    private double lastResidualM;

    public bool IsKnown => ranges > 0;

    public bool IsSettled => ranges >= SettledRanges;

    public double GapM { get; private set; }

    public double RateMS { get; private set; }

    /// <summary>Of one period's range. It starts from a cautious 2 mm.</summary>
    public double VarianceM2 { get; private set; } = 2e-3 * 2e-3;

    /// <summary>How far this period's range was from where it was expected; 0 if there was none.</summary>
    public double ResidualM { get; private set; }

    /// <summary>The newest range.</summary>
    public double RangeM { get; private set; }

    /// <summary>Periods since then.</summary>
    public int Missed { get; private set; }

    /// <summary>The mean number of periods without a range between two with one.</summary>
    public double UsuallyMissed { get; private set; }

    public bool IsRecent => IsKnown && Missed < ForgottenPeriods;

    /// <param name="rangeM">Null if the row was lost, or had no fresh reading.</param>
    public void Step(double? rangeM)
    {
        GapM += IsRecent ? RateMS * Experiment.PeriodS : 0;
        ResidualM = 0;
        if (rangeM is not { } range)
        {
            Missed++;
            return;
        }

        if (!IsRecent)
        {
            (ranges, GapM, RateMS, lastResidualM) = (0, range, 0, 0);
        }

        ranges++;
        UsuallyMissed += (Missed - UsuallyMissed) / Math.Min(ranges, ScatterRanges);
        ResidualM = range - GapM;

        // The longer the prediction has run, the less it weighs.
        GapM += ResidualM * Math.Max(1.0 / ranges, Math.Min(0.8, Alpha + (0.1 * Missed)));
        RateMS += ResidualM * Beta / Experiment.PeriodS;
        if (ranges > 1)
        {
            // The difference of two residuals is free of the lag with which the smoothing follows an acceleration.
            double sample = Math.Min((ResidualM - lastResidualM) * (ResidualM - lastResidualM) / 2, LargestGrowth * VarianceM2);
            VarianceM2 = Math.Max(LeastVarianceM2, VarianceM2 + ((sample - VarianceM2) / Math.Min(ranges + 2, ScatterRanges)));
        }

        (lastResidualM, RangeM, Missed) = (ResidualM, range, 0);
    }
}
