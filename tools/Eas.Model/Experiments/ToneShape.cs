using System.Numerics;
using Eas.Boards;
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
    public bool ReachesPeak => Top is null || (Top.IsPossible && Top.CrossingS <= HalfCycleS);

    /// <summary>Why it does not <see cref="ReachesPeak"/>, after a sentence that names the voltage.</summary>
    public string Shortfall => Top is { IsPossible: true }
        ? FormattableString.Invariant($"With that voltage a crossing takes {1e3 * Top.CrossingS:F2} ms, ")
            + FormattableString.Invariant($"and half a cycle of {FrequencyHz} Hz lasts only {1e3 * HalfCycleS:F2} ms.")
        : "That voltage cannot hold such a current in a warm coil.";

    /// <summary>A link's tone, by its place from the left. A flat top suits the coils and supplies at both of its ends.</summary>
    public static ToneShape Of(Experiment experiment, int link) => new(
        experiment.Links[link].FrequencyHz,
        experiment.Tones == Tones.Sine ? null
            : FlatTop.For(experiment.CurrentLimitA, experiment.UnitAt(link), experiment.UnitAt(link + 1)));

    /// <summary>Every link's, left to right.</summary>
    public static IReadOnlyList<ToneShape> AllOf(Experiment experiment) => [.. experiment.Links.Select((_, link) => Of(experiment, link))];

    /// <summary>
    /// By two links' places, the mean product of their tones as a multiple of that of two equal sines. Between two links of one
    /// frequency whose crossings differ, it is a little too high.
    /// </summary>
    public static double[,] Gains(Experiment experiment)
    {
        (double Hz, double Gain)[] tones = [.. AllOf(experiment).Select(shape => (shape.FrequencyHz, shape.Gain))];
        double[,] gains = new double[tones.Length, tones.Length];
        for (int one = 0; one < tones.Length; one++)
        {
            for (int other = 0; other < tones.Length; other++)
            {
                gains[one, other] = tones[one].Hz == tones[other].Hz ? Math.Sqrt(tones[one].Gain * tones[other].Gain) : 0;
            }
        }

        return gains;
    }

    /// <summary>The highest limit, in steps of 10 mA, at which a flat top for these units reaches its peak; 0 if none does.</summary>
    public static double HighestFlatCurrentA(double hertz, params UnitDescription[] units) =>
        Enumerable.Range(1, (int)Math.Ceiling(100 * units.Max(unit => unit.Limits.CurrentAmps))).Reverse()
            .FirstOrDefault(steps => new ToneShape(hertz, FlatTop.For(steps / 100.0, units)).ReachesPeak) / 100.0;

    /// <summary>What the current limit takes for the peak of a unit's two tones, at signed amplitudes. Flat tops simply add.</summary>
    public static double PeakOfSumA(ToneShape first, double firstA, ToneShape second, double secondA) => first.Top is null
        ? new TonePeak(Harmonic(first), Harmonic(second)).Of((long)(firstA * 1e9), (long)(secondA * 1e9)) / 1e9
        : Math.Abs(firstA) + Math.Abs(secondA);

    /// <summary>
    /// The lowest frequency that is an odd harmonic of both; null if there is none. Flat tops that share one pull on each other.
    /// </summary>
    public static int? SharedHarmonicHz(int firstHz, int secondHz)
    {
        int common = firstHz * secondHz / (int)BigInteger.GreatestCommonDivisor(firstHz, secondHz);
        return int.IsOddInteger(common / firstHz) && int.IsOddInteger(common / secondHz) ? common : null;
    }

    /// <summary>Names two of these different frequencies that flat tops cannot use together; null if there are none.</summary>
    public static string? Clash(IReadOnlyList<int> hertz) =>
        (from first in hertz
         from second in hertz
         where first < second && SharedHarmonicHz(first, second) is not null
         select $"Flat tops of {first} and {second} Hz both hold {SharedHarmonicHz(first, second)} Hz, "
             + "so units that are not linked would pull on each other.").FirstOrDefault();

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

    /// <summary>Amplitude and phase of the sine that it holds at a frequency. It has odd harmonics only.</summary>
    public Complex LineAt(double hertz)
    {
        const int Steps = 2000;
        double harmonic = hertz / FrequencyHz;
        if (harmonic % 2 != 1 || Top is null)
        {
            return harmonic == 1 ? Complex.One : Complex.Zero;
        }

        Complex sum = Complex.Zero;
        for (int step = 0; step < Steps; step++)
        {
            double share = (step + 0.5) / Steps;
            (double sin, double cos) = double.SinCosPi(harmonic * share);
            sum += At(share * HalfCycleS) * new Complex(sin, cos);
        }

        return sum * 2 / Steps;
    }

    private static int Harmonic(ToneShape shape) => (int)Math.Round(shape.FrequencyHz * Experiment.PeriodS);
}
