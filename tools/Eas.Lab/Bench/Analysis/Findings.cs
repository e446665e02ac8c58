namespace Eas.Bench.Analysis;

/// <summary>The findings of a bench test, as bench.json holds them.</summary>
public sealed class Findings
{
    internal Findings(Waveform samples, Waveform driven, HarmonicFit fit) => (Samples, Driven, Fit) = (samples, driven, fit);

    public int Format { get; } = 1;

    public Origin Origin => Samples.Origin;

    public string Source => Samples.Source;

    public Verdict Verdict => Checks.Max(check => check.Verdict);

    /// <summary>The analysed part, on the capture's time axis.</summary>
    public double FromS => Driven.TimeS[0];

    public double ToS => Driven.TimeS[^1];

    public int SampleCount => Driven.Count;

    public required IReadOnlyList<ToneResult> Tones { get; init; }

    public double OffsetA => Fit.Offset;

    public required double DistortionPercent { get; init; }

    /// <summary>The root mean square of what is neither offset, tone nor line.</summary>
    public double NoiseA => Fit.ResidualRms;

    public required IReadOnlyList<SpectralLine> Lines { get; init; }

    public required IReadOnlyList<Check> Checks { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>The whole capture, averaged down if it was much faster than needed.</summary>
    internal Waveform Samples { get; }

    internal Waveform Driven { get; }

    internal HarmonicFit Fit { get; }
}
