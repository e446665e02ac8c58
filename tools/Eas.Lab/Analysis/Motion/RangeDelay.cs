using Eas.Experiments;
using Firmware.Core.Sensing;

namespace Eas.Analysis.Motion;

/// <summary>How old a logged range is.</summary>
internal static class RangeDelay
{
    /// <summary>A row's range is an average whose middle lies this long before the row's time. Measured on the full firmware.</summary>
    public const double AgeS = RangeAverage.AgeMilliseconds / 1e3;

    /// <summary>A row's range shows the gap this long before the start of the period before.</summary>
    public const double LagS = AgeS - Experiment.PeriodS;

    /// <summary>What moved the gap from the last row's range to this row's was mostly the force of this many rows before.</summary>
    public static readonly int Periods = 1 + (int)Math.Round(AgeS / Experiment.PeriodS);

    /// <summary>The mean force between the last row's range and this row's.</summary>
    /// <param name="force">By row. It is asked for rows before the first, too.</param>
    public static double Acting(int row, Func<int, double> force) =>
        double.Lerp(force(row - Periods), force(row - Periods - 1), LagS / Experiment.PeriodS);
}
