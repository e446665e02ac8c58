using Eas.Experiments;

namespace Eas.Ground;

/// <summary>The current <paramref name="AmplitudeA"/> × sin(2π × <paramref name="FrequencyHz"/> × t), or a flat top in its place.</summary>
public sealed record BenchTone(double FrequencyHz, double AmplitudeA)
{
    public BenchTone(double frequencyHz, double amplitudeA, FlatTop? top)
        : this(frequencyHz, amplitudeA) => Top = top;

    public FlatTop? Top { get; init; }
}
