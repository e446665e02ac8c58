namespace Eas.Bench.Analysis;

/// <summary>Which lines the command holds. Each tone is a sine, so any other line is the amplifier's doing.</summary>
internal sealed class CommandedShape(IReadOnlyList<Tone> tones)
{
    /// <summary>The commanded multiples of <see cref="Tone.BaseHz"/>, in rising order.</summary>
    public int[] Orders { get; } = [.. tones.Select(tone => tone.Order).Order()];

    /// <summary>The root of the lines' summed squares.</summary>
    public double AmplitudeA { get; } = Math.Sqrt(tones.Sum(tone => tone.AmplitudeA * tone.AmplitudeA));
}
