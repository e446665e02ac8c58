namespace Eas.Bench;

/// <summary>Samples of a coil's current, in order of time but not necessarily evenly spaced.</summary>
/// <param name="CommandV">The amplifier's input at the same times, if it was recorded.</param>
public sealed record Waveform(double[] TimeS, double[] CurrentA, double[]? CommandV = null)
{
    public Origin Origin { get; init; }

    /// <summary>What messages and reports call the samples: a file and channel, or a unit.</summary>
    public string Source { get; init; } = "the capture";

    /// <summary>Whether each tone was commanded as sin(2πft) on this time axis throughout, as for a unit's own samples.</summary>
    public bool OnCommandClock { get; init; }

    /// <summary>By how much a healthy sensor's scale may be off. It widens the limit on gain.</summary>
    public double ScaleTolerancePercent { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public int Count => TimeS.Length;

    public double DurationS => Count < 2 ? 0 : TimeS[^1] - TimeS[0];

    public double MeanRateHz => (Count - 1) / DurationS;
}
