using System.Numerics;
using Eas.Experiments;

namespace Eas.Bench.Analysis;

/// <summary>
/// Which lines the command holds: one for a sine, and the odd harmonics too for a flat top. Anything else is the amplifier's doing.
/// </summary>
internal sealed class CommandedShape(IReadOnlyList<Tone> tones)
{
    private readonly Dictionary<(Tone Tone, int Order), Complex> lines = [];

    public bool IsFlat { get; } = tones.Any(tone => tone.Top is not null);

    /// <summary>The tones' own multiples of <see cref="Tone.BaseHz"/>, in rising order.</summary>
    public int[] Orders { get; } = [.. tones.Select(tone => tone.Order).Order()];

    /// <summary>Those, and the harmonics that a fit of a few samples would take for noise.</summary>
    public int[] StrongOrders => IsFlat ? [.. Orders.SelectMany(order => new[] { order, 3 * order, 5 * order }).Order()] : Orders;

    /// <summary>How far above the highest tone a fit should look.</summary>
    public int HighestHarmonic => IsFlat ? 9 : 5;

    public double DistortionLimitPercent => IsFlat ? FlatLimits.DistortionPercent : Limits.DistortionPercent;

    public double CrossHarmonicLimitPercent => IsFlat ? FlatLimits.CrossHarmonicPercent : Limits.CrossHarmonicPercent;

    /// <summary>The root of the summed squares of the lines at <see cref="Orders"/>.</summary>
    public double AmplitudeA => Math.Sqrt(Orders.Sum(order => Math.Pow(CommandedA(order), 2)));

    private (double DistortionPercent, double CrossHarmonicPercent) FlatLimits => Limits.OfFlatTops(Orders[^1] * Tone.BaseHz);

    /// <summary>The commanded amplitude at a multiple of <see cref="Tone.BaseHz"/>.</summary>
    public double CommandedA(int order) => tones.Sum(tone => tone.AmplitudeA * Line(tone, order).Magnitude);

    /// <summary>The peak of a fitted tone, with the phase by which it is shifted.</summary>
    public Complex Measured(HarmonicFit fit, Tone tone) => fit[tone.Order] / Line(tone, tone.Order);

    /// <summary>The line that the commanded shapes would have, at the size and the delay that were measured.</summary>
    public Complex Expected(HarmonicFit fit, int order) => tones.Aggregate(Complex.Zero, (sum, tone) =>
    {
        Complex measured = Measured(fit, tone);
        return sum + (Line(tone, order) * Complex.FromPolarCoordinates(measured.Magnitude, measured.Phase * order / tone.Order));
    });

    /// <summary>The amplitude by which a fitted line differs from that.</summary>
    public double UnwantedA(HarmonicFit fit, int order) => (fit[order] - Expected(fit, order)).Magnitude;

    /// <summary>The commanded shapes at a time of the capture, at that size and delay.</summary>
    public double ExpectedA(HarmonicFit fit, double timeS) => tones.Sum(tone =>
    {
        Complex measured = Measured(fit, tone);
        double delayedS = (timeS * fit.BaseHz / Tone.BaseHz) + (measured.Phase / (Math.Tau * tone.FrequencyHz));
        return measured.Magnitude * new ToneShape(tone.FrequencyHz, tone.Top).At(delayedS);
    });

    // Per ampere of the tone's peak.
    private Complex Line(Tone tone, int order) => lines.TryGetValue((tone, order), out Complex known)
        ? known
        : lines[(tone, order)] = new ToneShape(tone.FrequencyHz, tone.Top).LineAt(order * Tone.BaseHz);
}
