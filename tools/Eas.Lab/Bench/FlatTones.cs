using Eas.Boards;
using Eas.Experiments;
using Eas.Files;

namespace Eas.Bench;

/// <summary>
/// The flat tops of an amplifier test. They follow from the unit and the frequencies alone, so that a drive and the analysis of
/// its export agree on them.
/// </summary>
public static class FlatTones
{
    /// <exception cref="InputException">Two of the tones share a harmonic, so no analysis could tell them apart.</exception>
    public static void RequireApart(IReadOnlyList<Tone> tones)
    {
        if (ToneShape.Clash([.. tones.Select(tone => tone.FrequencyHz)]) is { } clash)
        {
            throw new InputException($"--tone: {clash} Use 10, 20, 40 or 80 Hz.");
        }
    }

    /// <summary>The tones with the crossing that the unit flies beside its like, at the highest limit that the frequencies allow.</summary>
    /// <exception cref="InputException">The unit cannot drive them so.</exception>
    public static IReadOnlyList<Tone> Of(IReadOnlyList<Tone> tones, UnitDescription unit)
    {
        RequireApart(tones);
        int hertz = tones.Max(tone => tone.FrequencyHz);
        double limitA = ToneShape.HighestFlatCurrentA(hertz, unit);
        double askedA = Math.Min(tones.Sum(tone => tone.AmplitudeA), unit.Limits.CurrentAmps);
        return askedA <= limitA + 1e-9
            ? [.. tones.Select(tone => tone with { Top = FlatTop.For(limitA, unit) })]
            : throw new InputException(
                Invariant($"--tone: unit {unit.Number} has {unit.SupplyVolts} V for flat tops of {askedA:0.###} A. ")
                + Invariant($"{new ToneShape(hertz, FlatTop.For(askedA, unit)).Shortfall} Keep the amplitudes' sum to {limitA} A."));
    }
}
