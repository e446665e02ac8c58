using Firmware.Core.Control;

namespace Eas.Experiments;

/// <summary>The tone that both ends of a link drive, with a peak of 1. It rises through zero where a period begins.</summary>
/// <param name="Top">Null for a sine.</param>
public sealed record ToneShape(double FrequencyHz, FlatTop? Top = null)
{
    /// <summary>The mean force, and the heat, as a multiple of a sine's at the same amplitudes.</summary>
    public double Gain => Top is null ? 1 : 2 * (1 - (Math.Min(Top.LostS, HalfCycleS) / HalfCycleS));

    public double HalfCycleS => 0.5 / FrequencyHz;

    /// <summary>False if a half cycle is too short for the crossing. Such an experiment is refused.</summary>
    public bool ReachesPeak => Top is null || Top.CrossingS <= HalfCycleS;

    /// <summary>A link's tone, by its place from the left. A flat top suits the coils and supplies at both of its ends.</summary>
    public static ToneShape Of(Experiment experiment, int link) => new(
        experiment.Links[link].FrequencyHz,
        experiment.Tones == Tones.Sine ? null
            : FlatTop.For(experiment.CurrentLimitA, experiment.UnitAt(link), experiment.UnitAt(link + 1)));

    /// <summary>Every link's, left to right.</summary>
    public static IReadOnlyList<ToneShape> AllOf(Experiment experiment) => [.. experiment.Links.Select((_, link) => Of(experiment, link))];

    /// <summary>What the current limit takes for the peak of a unit's two tones, at signed amplitudes. Flat tops simply add.</summary>
    public static double PeakOfSumA(ToneShape first, double firstA, ToneShape second, double secondA) => first.Top is null
        ? new TonePeak(Harmonic(first), Harmonic(second)).Of((long)(firstA * 1e9), (long)(secondA * 1e9)) / 1e9
        : Math.Abs(firstA) + Math.Abs(secondA);

    /// <summary>
    /// The lowest frequency that is an odd harmonic of both; null if there is none. Flat tops that share one pull on each other.
    /// </summary>
    public static int? SharedHarmonicHz(int firstHz, int secondHz)
    {
        int common = firstHz * secondHz / (int)System.Numerics.BigInteger.GreatestCommonDivisor(firstHz, secondHz);
        return int.IsOddInteger(common / firstHz) && int.IsOddInteger(common / secondHz) ? common : null;
    }

    public double At(double timeS)
    {
        if (Top is null)
        {
            return double.SinPi(timeS / HalfCycleS);
        }

        double halves = Math.Floor(timeS / HalfCycleS);
        double sinceS = timeS - (halves * HalfCycleS);
        return (halves % 2 == 0 ? 1 : -1) * Math.Min(Top.At(sinceS), -Top.At(sinceS - HalfCycleS));
    }

    private static int Harmonic(ToneShape shape) => (int)Math.Round(shape.FrequencyHz * Experiment.PeriodS);
}
