using Eas.Experiments;

namespace Eas.Ground.Watching;

/// <summary>Smooths one sensor's ranges and measures their scatter. It uses no force, so no fault of a coil can bend it.</summary>
internal sealed class EndTrack
{
    /// <summary>The share of a range's variance that is left in <see cref="GapM"/>.</summary>
    public const double SmoothedShare = 0.3;

    private const double GapGain = 0.3;
    private const double RateGainPerS = 0.5;
    private const int SettledRanges = 10;
    private const int ForgottenPeriods = 20;
    private const int ScatterRanges = 30;
    private const double LeastVarianceM2 = 0.5e-3 * 0.5e-3;

    // One step in the ranges must not pass for scatter.
    private const double LargestGrowth = 10;

    private int ranges;
    private double lastSurpriseM;

    public bool IsKnown => ranges > 0;

    public bool IsSettled => ranges >= SettledRanges;

    public double GapM { get; private set; }

    public double RateMS { get; private set; }

    /// <summary>Of one period's range.</summary>
    public double VarianceM2 { get; private set; } = 2e-3 * 2e-3;

    /// <summary>How far this period's range was from where it was expected; 0 if there was none.</summary>
    public double SurpriseM { get; private set; }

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
        SurpriseM = 0;
        if (rangeM is not { } range)
        {
            Missed++;
            return;
        }

        if (!IsRecent)
        {
            (ranges, GapM, RateMS, lastSurpriseM) = (0, range, 0, 0);
        }

        ranges++;
        UsuallyMissed += (Missed - UsuallyMissed) / Math.Min(ranges, ScatterRanges);
        SurpriseM = range - GapM;
        GapM += SurpriseM * Math.Max(1.0 / ranges, Math.Min(0.8, GapGain + (0.1 * Missed)));
        RateMS += SurpriseM * RateGainPerS;
        if (ranges > 1)
        {
            // The difference of two surprises is free of the lag with which the smoothing follows an acceleration.
            double sample = Math.Min((SurpriseM - lastSurpriseM) * (SurpriseM - lastSurpriseM) / 2, LargestGrowth * VarianceM2);
            VarianceM2 = Math.Max(LeastVarianceM2, VarianceM2 + ((sample - VarianceM2) / Math.Min(ranges + 2, ScatterRanges)));
        }

        (lastSurpriseM, RangeM, Missed) = (SurpriseM, range, 0);
    }
}
