using Eas.Experiments;

namespace Eas.Ground;

/// <summary>The current <paramref name="AmplitudeA"/> × sin(2π × <paramref name="FrequencyHz"/> × t), or a flat top in its place.</summary>
public sealed record BenchTone(double FrequencyHz, double AmplitudeA, FlatTop? Top = null);
