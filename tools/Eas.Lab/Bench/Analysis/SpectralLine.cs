namespace Eas.Bench.Analysis;

/// <summary>The current at a frequency, less what was commanded there.</summary>
/// <param name="Percent">Of the tones' joint amplitude.</param>
/// <param name="Kind">How an amplifier would make it: "3 × 20", "20 + 10", or empty.</param>
public sealed record SpectralLine(int FrequencyHz, double AmplitudeA, double Percent, string Kind);
