using System.Globalization;
using Eas.Experiments;
using Eas.Files;

namespace Eas.Bench;

/// <summary>A commanded tone.</summary>
/// <param name="AmplitudeA">The peak current.</param>
public sealed record Tone(int FrequencyHz, double AmplitudeA)
{
    /// <summary>Every tone has whole cycles in a control period, so all that an amplifier makes of them is a multiple of this.</summary>
    public const int BaseHz = 10;

    private static readonly NumberRange Frequencies = new(BaseHz, 100, "Hz", BaseHz);
    private static readonly NumberRange Amplitudes = new(0.01, 20, "A");

    /// <summary>Null for a sine. <see cref="FlatTones"/> works it out.</summary>
    public FlatTop? Top { get; init; }

    /// <summary>The frequency as a multiple of <see cref="BaseHz"/>.</summary>
    internal int Order => FrequencyHz / BaseHz;

    /// <summary>Reads the values of <c>--tone</c>, and sorts them by frequency.</summary>
    public static IReadOnlyList<Tone> Parse(IEnumerable<string> texts)
    {
        Tone[] tones = [.. texts.Select(ParseOne).OrderBy(tone => tone.FrequencyHz)];
        if (tones.CountBy(tone => tone.FrequencyHz).FirstOrDefault(group => group.Value > 1) is { Value: > 1 } twice)
        {
            throw new InputException($"--tone: {twice.Key} Hz is given twice.");
        }

        return tones.Length > 0 ? tones : throw new InputException("Say what is commanded: --tone 20:1.0 is 20 Hz at 1 A peak.");
    }

    /// <summary>As <c>--tone</c> takes it.</summary>
    public override string ToString() => Invariant($"{FrequencyHz}:{AmplitudeA}");

    private static Tone ParseOne(string text)
    {
        if (text.Split(':') is not [string first, string second]
            || !double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out double hertz)
            || !double.TryParse(second, NumberStyles.Float, CultureInfo.InvariantCulture, out double amps))
        {
            throw new InputException($"--tone: write HZ:AMPS with a decimal point, such as 20:1.0, not \"{text}\".");
        }

        return Frequencies.Contains(hertz) && Amplitudes.Contains(amps)
            ? new Tone((int)Math.Round(hertz), amps)
            : throw new InputException($"--tone {text}: the frequency must be {Frequencies}, and the amplitude {Amplitudes}.");
    }
}
