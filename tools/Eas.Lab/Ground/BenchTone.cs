namespace Eas.Ground;

/// <summary>The current <paramref name="AmplitudeA"/> × sin(2π × <paramref name="FrequencyHz"/> × t).</summary>
public sealed record BenchTone(double FrequencyHz, double AmplitudeA);
