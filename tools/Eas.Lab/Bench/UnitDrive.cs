using Eas.Ground;
using Eas.Runs;

namespace Eas.Bench;

/// <summary>What a unit drove on the bench, and what its current sensor saw.</summary>
/// <param name="Tones">As commanded after the unit's current limit.</param>
/// <param name="Samples">None from a unit without a current sensor.</param>
public sealed record UnitDrive(Outcome Outcome, IReadOnlyList<Tone> Tones, Waveform Samples)
{
    // The ADC's reference differs by this much between chips, and the firmware has no calibration of it.
    private const double AdcTolerancePercent = 10;

    /// <summary>Refuses what no unit can drive, before a port is opened.</summary>
    public static void Check(int unit, IReadOnlyList<Tone> tones, double durationS) => BenchRun.Check(unit, ForUnit(tones), durationS);

    /// <summary>As <see cref="Run"/>, with the flat tops that suit the unit as it describes itself.</summary>
    /// <exception cref="Files.InputException">It cannot drive them.</exception>
    public static UnitDrive RunFlat(
        Station station, int unit, IReadOnlyList<Tone> tones, double durationS, Origin origin,
        Action<double> progress, CancellationToken stop) =>
        new BenchRun(station, unit, ForUnit(tones), durationS).Inquire(out Outcome refusal, stop) is { } described
            ? Run(station, unit, FlatTones.Of(tones, described), durationS, origin, progress, stop)
            : new UnitDrive(refusal, tones, new Waveform([], []));

    public static UnitDrive Run(
        Station station, int unit, IReadOnlyList<Tone> tones, double durationS, Origin origin,
        Action<double> progress, CancellationToken stop)
    {
        BenchResult result = new BenchRun(station, unit, ForUnit(tones), durationS).Drive(progress, stop);
        IReadOnlyList<Tone> driven = result.Commanded.Count == 0
            ? tones
            : [.. tones.Zip(result.Commanded, (tone, limited) => tone with { AmplitudeA = Math.Round(limited.AmplitudeA, 4) })];
        List<string> notes = [];
        if (driven.Zip(tones).Any(pair => pair.First.AmplitudeA < pair.Second.AmplitudeA - 0.002))
        {
            notes.Add($"The unit's current limit lowered the command to {string.Join(" and ", driven)}.");
        }

        if (result.Samples.Count > 0)
        {
            notes.Add(Invariant($"The ADC's own scale may be off by {AdcTolerancePercent} %, so the limit on gain is that much wider."));
            notes.Add(result.ZeroAmps is { } zeroA
                ? Invariant($"The sensor read {zeroA * 1000:F0} mA with the amplifier off, which is subtracted.")
                : "The sensor's zero was lost on the radio, so the offset includes it.");
        }

        var samples = new Waveform([.. result.Samples.Select(sample => sample.TimeS)], [.. result.Samples.Select(sample => sample.Amps)])
        {
            Origin = origin,
            Source = $"unit {unit}'s current sensor",
            OnCommandClock = true,
            ScaleTolerancePercent = AdcTolerancePercent,
            Notes = notes,
        };
        return new UnitDrive(result.Outcome, driven, samples);
    }

    private static BenchTone[] ForUnit(IReadOnlyList<Tone> tones) =>
        [.. tones.Select(tone => new BenchTone(tone.FrequencyHz, tone.AmplitudeA, tone.Top))];
}
