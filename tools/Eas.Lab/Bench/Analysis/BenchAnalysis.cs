using System.Numerics;
using Eas.Files;

namespace Eas.Bench.Analysis;

/// <summary>Measures a current against the tones that were commanded, and judges it.</summary>
public sealed class BenchAnalysis
{
    public const double ShortestS = 0.19;
    public const double LongestS = 3600;

    private const int FewestSamples = 50;
    private const int HighestNamedHarmonic = 10;

    // Clipping and a dead band both show first in the third harmonic.
    private const int NeededHarmonic = 3;
    private const double WorstNoiseGain = 3;
    private const int AveragedSamplesPerCycle = 200;

    // Shares of the command: below the first a tone counts as missing, and from the second an oscillation is worth a note.
    private const double MissingShare = 0.05;
    private const double NotedShare = 0.05;
    private static readonly int[] PairOrders = [1, 2];

    private readonly IReadOnlyList<Tone> tones;
    private readonly CommandedShape shape;
    private readonly int[] otherOrders;
    private readonly Recording samples;
    private readonly Recording driven;
    private readonly Envelope envelope;
    private readonly HarmonicFit fit;
    private readonly HarmonicFit? command;
    private readonly Oscillation? oscillation;
    private readonly double amplitudeA;
    private readonly double deviationA;

    private BenchAnalysis(Recording capture, IReadOnlyList<Tone> tones)
    {
        this.tones = tones;
        shape = new CommandedShape(tones);
        RequireLength(capture, "the capture");
        samples = capture.AveragedTo(AveragedSamplesPerCycle * shape.Orders[^1] * Tone.BaseHz);
        envelope = new Envelope(samples, shape);
        driven = capture.About.OnCommandClock ? samples : envelope.Driven();

        // Without the tones, what looks like a short drive is chance.
        driven = driven.DurationS < ShortestS && envelope.HighestA < MissingShare * shape.AmplitudeA ? samples : driven;
        RequireLength(driven, "the steady part of the drive");
        fit = FitLines(capture.About.OnCommandClock ? Tone.BaseHz : FrequencySearch.BaseHz(driven, shape.StrongOrders));
        command = driven.HasCommand ? FitCommand() : null;
        otherOrders = [.. fit.Orders.Except(shape.Orders)];

        // Never zero, so that a dead channel gives shares that can be printed.
        amplitudeA = Math.Max(fit.Magnitude(shape.Orders), 1e-9);

        // A fit may succeed on slow, even samples, through aliases. That it finds no tone there says nothing about the amplifier.
        if (amplitudeA < MissingShare * shape.AmplitudeA && driven.MeanRateHz < 2 * NeededHz && driven.StartsEvenly)
        {
            throw TooSlow();
        }

        double stepA = NoiseFloor.UnditheredStepA(capture.Between(driven.StartS, driven.StartS + 1));
        deviationA = NoiseFloor.DeviationA(driven, fit, amplitudeA, stepA);

        // A unit's own samples are too few to tell an oscillation's frequency.
        Oscillation? line = capture.About.OnCommandClock ? null : Oscillation.Find(capture.Between(driven.StartS, driven.EndS), fit, shape);
        oscillation = line?.AmplitudeA.Value >= NotedShare * shape.AmplitudeA ? line : null;
    }

    private int NeededHz => NeededHarmonic * shape.Orders[^1] * Tone.BaseHz;

    private double OscillationLimitA => Math.Max(Limits.RippleA, shape.AmplitudeA * Limits.OscillationPercent / 100);

    /// <param name="settingAmpsPerVolt">The amplifier's scaling as the unit believes it, if known.</param>
    /// <exception cref="InputException">The capture is too short, too long or too slow.</exception>
    public static Findings Run(Waveform capture, IReadOnlyList<Tone> tones, double? settingAmpsPerVolt = null) =>
        Run(Recording.Of(capture), tones, settingAmpsPerVolt);

    /// <summary>As for a waveform. Write the findings before the capture is disposed of.</summary>
    public static Findings Run(Recording capture, IReadOnlyList<Tone> tones, double? settingAmpsPerVolt = null) =>
        new BenchAnalysis(capture, tones).Result(settingAmpsPerVolt);

    private static void RequireLength(Recording part, string name)
    {
        if (part.DurationS > LongestS)
        {
            throw new InputException(Invariant($"{part.About.Source}: {name} lasts {part.DurationS:g6} s, and the limit is {LongestS} s. ")
                + "If its times are not in seconds, title their column like \"time (ms)\", or give --sample-rate.");
        }

        if (part.DurationS < ShortestS || part.Count < FewestSamples)
        {
            throw new InputException(
                Invariant($"{part.About.Source}: too short: {name} has {part.Count} samples in {part.DurationS:g3} s, ")
                + Invariant($"and the analysis needs {FewestSamples} in {ShortestS:F1} s or more. ")
                + "Capture 1 s of the drive (100 ms per division).");
        }
    }

    /// <summary>Fits as many lines as the sample times can tell apart.</summary>
    private HarmonicFit FitLines(double baseHz)
    {
        int top = Math.Max(shape.Orders[^1], PairOrders[^1]);
        for (int highest = shape.HighestHarmonic * top; highest >= NeededHarmonic * shape.Orders[^1]; highest--)
        {
            var lines = new HarmonicFit(driven, baseHz, [.. Enumerable.Range(1, highest)]);
            if (lines.NoiseGain <= WorstNoiseGain && driven.Count >= 6 * highest)
            {
                return lines;
            }
        }

        throw TooSlow();
    }

    private InputException TooSlow() => new(
        Invariant($"{driven.About.Source}: too slow: {driven.MeanRateHz:g4} samples a second cannot show the third harmonic, ")
        + $"{NeededHz} Hz. Capture {20 * NeededHz} or more a second. "
        + "If the times are not in seconds, title their column like \"time (ms)\", or give --sample-rate.");

    private HarmonicFit FitCommand()
    {
        var lines = new HarmonicFit(driven, fit.BaseHz, [.. fit.Orders], ofCommand: true);
        double floor = Math.Max(10 * lines.Deviation, 0.002 * lines.Magnitude(lines.Orders)) + 1e-6;
        return tones.FirstOrDefault(tone => lines[tone.Order].Magnitude < floor) is { } missing
            ? throw new InputException(
                $"{driven.About.Source}: the reference channel has no {missing.FrequencyHz} Hz tone. Check --reference and --tone.")
            : lines;
    }

    private Findings Result(double? settingAmpsPerVolt)
    {
        ToneResult[] measured = [.. tones.Select(tone => Measure(tone, settingAmpsPerVolt))];
        Estimate distortion = Share(otherOrders, amplitudeA);
        Check[] oscillates = [.. OscillationChecks()];

        // An oscillation is the cause of whatever else it upsets.
        Check Explained(Check check) => oscillates is [{ Verdict: Verdict.Fail } cause]
            && check.Advice is Causes.Noise or Causes.Unexplained or Causes.NoCurrent
            ? check with { Advice = cause.Advice }
            : check;
        return new Findings(samples, driven, fit, shape)
        {
            Tones = measured,
            DistortionPercent = distortion.Value,
            Lines = [.. otherOrders.Select(order => new SpectralLine(
                order * Tone.BaseHz, shape.UnwantedA(fit, order), 100 * shape.UnwantedA(fit, order) / amplitudeA, KindOf(order)))],
            OscillationHz = oscillation?.FrequencyHz,
            Checks =
            [
                .. oscillates,
                .. measured.SelectMany(tone => ToneChecks(tone, distortion)).Concat(ShapeChecks(distortion)).Select(Explained),
            ],
            Notes = [.. samples.About.Notes, .. Notes(settingAmpsPerVolt)],
        };
    }

    private IEnumerable<Check> OscillationChecks()
    {
        if (oscillation is not null && oscillation.AmplitudeA.High > OscillationLimitA)
        {
            yield return Check.Of(
                Invariant($"Oscillation at {oscillation.FrequencyHz:F0} Hz"), "mA", oscillation.AmplitudeA.Times(1000),
                Math.Round(1000 * OscillationLimitA), Causes.Oscillates(oscillation, amplitudeA < MissingShare * shape.AmplitudeA));
        }
    }

    private ToneResult Measure(Tone tone, double? settingAmpsPerVolt)
    {
        Complex current = shape.Measured(fit, tone);
        Complex? response = fit[tone.Order] / command?[tone.Order];
        double gain = current.Magnitude / tone.AmplitudeA;
        double? phase = response?.Phase ?? (samples.About.OnCommandClock ? current.Phase : null);
        return new ToneResult(
            tone.FrequencyHz, tone.Order * fit.BaseHz, tone.AmplitudeA, current.Magnitude, gain,
            response?.Magnitude ?? (gain * settingAmpsPerVolt), phase * 180 / Math.PI);
    }

    private IEnumerable<Check> ToneChecks(ToneResult tone, Estimate distortion)
    {
        int strongest = fit.Orders.MaxBy(order => fit[order].Magnitude);
        bool stray = !shape.Orders.Contains(strongest) && fit[strongest].Magnitude > (10 * deviationA) + 1e-6;
        yield return Check.Of(
            $"Gain error at {tone.FrequencyHz} Hz", "%", Estimate.Around(tone.Gain - 1, deviationA / tone.CommandedA).Times(100),
            Limits.GainErrorPercent + samples.About.ScaleTolerancePercent,
            Causes.Gain(tone.Gain, strongest * Tone.BaseHz, !stray, distortion.Low > shape.DistortionLimitPercent, shape.IsFlat));
        if (tone.PhaseDeg is { } phase)
        {
            double radians = double.Hypot(
                deviationA / Math.Max(tone.AmplitudeA, 1e-9), command?.Deviation / command?[tone.FrequencyHz / Tone.BaseHz].Magnitude ?? 0);
            yield return Check.Of(
                $"Phase at {tone.FrequencyHz} Hz", "°", Estimate.Around(phase, double.RadiansToDegrees(Math.Min(radians, 1))),
                Limits.PhaseDegrees, Causes.Phase(phase));
        }
    }

    private IEnumerable<Check> ShapeChecks(Estimate distortion)
    {
        yield return Check.Of("Offset", "mA", Estimate.Around(fit.Offset, deviationA).Times(1000), Limits.OffsetMilliamps, Causes.Offset);

        // The rest are shares of the tones, and mean nothing without them. The gain has failed, or is hidden by noise, already.
        if (amplitudeA < 0.02 * shape.AmplitudeA)
        {
            yield break;
        }

        yield return Check.Of(
            tones.Count > 1 ? "Distortion and intermodulation" : "Distortion", "%", distortion, shape.DistortionLimitPercent,
            shape.IsFlat ? Causes.FlatDistortion(fit, shape, otherOrders) : Causes.Distortion(driven, fit, shape.Orders, otherOrders));
        foreach (int order in PairOrders.Except(shape.Orders))
        {
            yield return Check.Of(
                $"Cross-harmonic at {order * Tone.BaseHz} Hz", "%", Share([order], amplitudeA),
                shape.CrossHarmonicLimitPercent, Causes.CrossHarmonic);
        }

        yield return Check.Of(
            "Amplitude change", "%", envelope.LargestChangeA(driven).Times(100 / amplitudeA),
            Limits.AmplitudeChangePercent, Causes.Unsteady);

        if (envelope.IdleCurrentA(driven, amplitudeA) is { } idleA)
        {
            yield return Check.Of("Current outside the drive", "mA", idleA.Times(1000), Limits.OffsetMilliamps, Causes.Idle);
        }

        // This may be no more than a noisy probe, so it can withhold a pass but cannot fail.
        double rest = 100 * fit.ResidualRms * Math.Sqrt(2) / amplitudeA;
        Check unexplained = Check.Of("Noise and the rest", "%", new Estimate(rest, 0, rest), Limits.UnexplainedPercent, Causes.Unexplained);
        yield return unexplained.Verdict == Verdict.Pass ? unexplained : unexplained with { Advice = Causes.Unexplained };
    }

    private Estimate Share(int[] orders, double wholeA) => Estimate
        .OfLines(Math.Sqrt(orders.Sum(order => Math.Pow(shape.UnwantedA(fit, order), 2))), orders.Length, deviationA).Times(100 / wholeA);

    /// <summary>The harmonics, and the products of second and third order, that fall on a line.</summary>
    private string KindOf(int order)
    {
        int hertz = order * Tone.BaseHz;
        int[] all = [.. tones.Select(tone => tone.FrequencyHz)];
        IEnumerable<string> harmonics = all
            .Where(tone => hertz % tone == 0 && hertz / tone <= HighestNamedHarmonic)
            .Select(tone => $"{hertz / tone}×{tone}");
        IEnumerable<string> products =
            from first in all
            from second in all
            from times in (int[])[1, 2]
            from sign in (int[])[1, -1]
            where first != second && (times == 2 || first > second) && Math.Abs((times * first) + (sign * second)) == hertz
            select $"{(times == 2 ? "2×" : "")}{first}{(sign > 0 ? '+' : '−')}{second}";
        return string.Join(", ", harmonics.Concat(products));
    }

    private IEnumerable<string> Notes(double? settingAmpsPerVolt)
    {
        if (oscillation?.AmplitudeA.High <= OscillationLimitA)
        {
            yield return $"The current holds {oscillation}: ripple, a harmonic or a small oscillation.";
        }

        if (tones[0].Top is { } top)
        {
            yield return Invariant($"Judged against flat tops that cross in {1e3 * top.CrossingS:F1} ms, ")
                + "as the unit's coil, supply and limit give them. They hide a dead band and mild clipping, so test with sines too.";
        }

        if (command is null)
        {
            yield return settingAmpsPerVolt is { } setting
                ? Invariant($"Amps per volt is the gain times the unit's setting of {setting:g4}: the command voltage was not measured.")
                : samples.About.OnCommandClock ? "For amps per volt, give --unit the unit's file in place of its number."
                : "Amps per volt and phase need the command voltage on a second channel: --reference.";
        }

        if (PairOrders.All(shape.Orders.Contains))
        {
            yield return "In a sum, what 10 Hz adds to 20 Hz and back cannot be told from the tones. "
                + "Drive each alone for the cross-harmonics.";
        }

        if (fit.Orders[^1] < shape.HighestHarmonic * shape.Orders[^1])
        {
            yield return $"The capture is too slow for lines above {fit.Orders[^1] * Tone.BaseHz} Hz. They are mistaken for lower ones.";
        }
    }
}
