using Eas.Files;
using Firmware.Core.Settings;

namespace Eas.Ground;

/// <summary>The least-squares line: gap = mounting + offset + slope × reading.</summary>
/// <param name="SlopeFitted">False where the gaps lie too close together, and the slope is taken as 1.</param>
public sealed record CalibrationFit(double MountingM, double OffsetM, double Slope, bool SlopeFitted, IReadOnlyList<GapReadings> Gaps)
{
    /// <summary>Over a shorter span, a millimetre's error of the ruler would be over 1 % of slope.</summary>
    public const double SpanForSlopeM = 0.1;

    // A real sensor's bend leaves about 2 mm.
    private const double LargestResidualM = 0.008;

    public static NumberRange GapsM { get; } = new(0.3, 0.6, "m");

    /// <summary>The variance of a period's average (V), over all the gaps.</summary>
    public double AverageVarianceM2 => Gaps.Average(gap => gap.AverageVarianceM2) * Slope * Slope;

    /// <exception cref="CalibrationException">No sound sensor would give this line.</exception>
    public static CalibrationFit Of(IReadOnlyList<GapReadings> gaps, double mountingM)
    {
        double meanGapM = gaps.Average(gap => gap.GapM);
        double meanReadingM = gaps.Average(gap => gap.MeanM);
        bool wide = Math.Round(gaps.Max(gap => gap.GapM) - gaps.Min(gap => gap.GapM), 6) >= SpanForSlopeM;

        // The gaps are known and the readings are not, so the readings are regressed on the gaps.
        double readPerGap = !wide ? 1
            : gaps.Sum(gap => (gap.GapM - meanGapM) * (gap.MeanM - meanReadingM)) / gaps.Sum(gap => Math.Pow(gap.GapM - meanGapM, 2));
        var fit = new CalibrationFit(mountingM, meanGapM - mountingM - (meanReadingM / readPerGap), 1 / readPerGap, wide, gaps);
        return fit.Objection() is { } objection ? throw new CalibrationException(objection) : fit;
    }

    /// <summary>How much longer than it is the calibrated sensor sees a gap.</summary>
    public double ResidualM(GapReadings gap) => MountingM + OffsetM + (Slope * gap.MeanM) - gap.GapM;

    private string? Objection()
    {
        GapReadings worst = Gaps.MaxBy(gap => Math.Abs(ResidualM(gap)))!;
        if (Slope * 1e6 is not (>= SensorSettings.LeastSlopeMillionths and <= SensorSettings.GreatestSlopeMillionths))
        {
            return Invariant($"The readings changed by {1 / Slope:F2} mm for each mm of gap, where a sound sensor gives about 1. ")
                + "Check that the units stood at each gap in the order given, and that this side faces the one that you moved.";
        }

        return Math.Abs(ResidualM(worst)) > LargestResidualM
            ? Invariant($"The readings at {worst.GapM} m lie {Math.Abs(ResidualM(worst)) * 1e3:F0} mm off the line. ")
                + "Measure the gaps again."
            : Math.Abs(OffsetM) * 1e6 > SensorSettings.LargestOffsetMicrometres
                ? Invariant($"The offset would be {OffsetM * 1e3:F0} mm, more than any sensor's. ")
                    + "Measure between coil centres, clear the beam, and check mounting_offset_m in the unit's file."
                : null;
    }
}
