using Eas.Experiments;

namespace Eas.Bench.Analysis;

/// <summary>The findings of a bench test, as bench.json holds them.</summary>
public sealed class Findings
{
    internal Findings(Recording samples, Recording driven, HarmonicFit fit, CommandedShape shape) =>
        (Samples, Driven, Fit, Shape, FromS, ToS) = (samples, driven, fit, shape, driven.StartS, driven.EndS);

    public int Format { get; } = 1;

    public Origin Origin => Samples.About.Origin;

    public string Source => Samples.About.Source;

    public Verdict Verdict => Checks.Max(check => check.Verdict);

    /// <summary>The analysed part, on the capture's time axis.</summary>
    public double FromS { get; }

    public double ToS { get; }

    public int SampleCount => Driven.Count;

    public string ToneShape => ToneNames.Of(Shape.IsFlat ? Experiments.Tones.Flat : Experiments.Tones.Sine);

    public required IReadOnlyList<ToneResult> Tones { get; init; }

    public double OffsetA => Fit.Offset;

    public required double DistortionPercent { get; init; }

    /// <summary>The root mean square of what is neither offset, tone nor line.</summary>
    public double NoiseA => Fit.ResidualRms;

    /// <summary>The frequency of an oscillation that the checks or notes name; else null.</summary>
    public double? OscillationHz { get; init; }

    public required IReadOnlyList<SpectralLine> Lines { get; init; }

    public required IReadOnlyList<Check> Checks { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>The whole capture, averaged down if it was much faster than needed.</summary>
    internal Recording Samples { get; }

    internal Recording Driven { get; }

    internal HarmonicFit Fit { get; }

    internal CommandedShape Shape { get; }
}
