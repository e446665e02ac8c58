namespace Eas.Bench.Analysis;

/// <summary>What a good amplifier keeps to. docs/lab/amplifier-test.md gives the cost of each in force.</summary>
internal static class Limits
{
    public const double GainErrorPercent = 5;
    public const double PhaseDegrees = 10;
    public const double OffsetMilliamps = 50;
    public const double DistortionPercent = 1;
    public const double CrossHarmonicPercent = 0.5;
    public const double AmplitudeChangePercent = 10;
    public const double UnexplainedPercent = 20;
    public const double OscillationPercent = 20;

    /// <summary>A switching amplifier's ripple does not shrink with the command, so a line below this never fails.</summary>
    public const double RippleA = 0.05;

    /// <summary>
    /// A unit's loop holds its output still for a third of a crossing at a time, so even a faultless amplifier shows two thirds of these.
    /// </summary>
    public static (double DistortionPercent, double CrossHarmonicPercent) OfFlatTops(int highestHz) =>
        highestHz switch { <= 10 => (3, 1), <= 20 => (5, 1.5), _ => (8, 2.5) };
}
