using Eas.Bench;
using Eas.Bench.Analysis;
using Eas.Files;
using MathNet.Numerics.Distributions;

namespace Eas.Lab.Tests.Bench;

public sealed class AnalysisTests
{
    private static readonly Tone[] Twenty = [new(20, 1)];
    private static readonly Tone[] Both = [new(10, 0.6), new(20, 0.4)];

    [Fact]
    public void KnownFiguresAreRecoveredDespiteTheScopesClockAndIdleEnds()
    {
        const double Fast = 1.0003;
        Waveform capture = Scope(
            t => t is > 0.737 and < 11.31
                ? 0.02 + (0.97 * Sine(20 * Fast, t, -4)) + (0.008 * Sine(60 * Fast, t)) + (0.003 * Sine(10 * Fast, t))
                : 0,
            12);
        Findings result = BenchAnalysis.Run(capture with { CommandV = [.. capture.TimeS.Select(t => 4 * Sine(20 * Fast, t))] }, Twenty);

        ToneResult tone = Assert.Single(result.Tones);
        Assert.Equal(20 * Fast, tone.MeasuredHz, 1e-4);
        Assert.Equal(0.97, tone.Gain, 1e-3);
        Assert.Equal(0.97 / 4, tone.AmpsPerVolt!.Value, 3e-4);
        Assert.Equal(-4, tone.PhaseDeg!.Value, 0.1);
        Assert.Equal(0.02, result.OffsetA, 5e-4);
        Assert.Equal(100 * double.Hypot(0.008, 0.003) / 0.97, result.DistortionPercent, 0.05);
        Assert.Equal(0.3 / 0.97, Named(result, "Cross-harmonic at 10 Hz").Measured.Value, 0.05);
        Assert.InRange(result.FromS, 0.737, 0.85);
        Assert.InRange(result.ToS, 11.2, 11.31);
        Assert.Equal(Verdict.Pass, result.Verdict);
    }

    [Theory]
    [InlineData(0, -2.35, -2350)]
    [InlineData(0.3, 0, 300)]
    public void ASteadyCurrentBeforeOrAfterTheDriveFails(double beforeA, double afterA, double milliamps)
    {
        Waveform capture = Scope(t => t < 0.3 ? beforeA : t < 1.2 ? Sine(20, t) : afterA, 1.5);
        Check failed = Assert.Single(BenchAnalysis.Run(capture, Twenty).Checks, check => check.Verdict != Verdict.Pass);

        Assert.Equal(("Current outside the drive", Verdict.Fail), (failed.Name, failed.Verdict));
        Assert.Equal(milliamps, failed.Measured.Value, 10.0);
    }

    [Fact]
    public void AGoodAmplifierPassesThroughNoiseWhateverTheSeed()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            Assert.Equal(Verdict.Pass, BenchAnalysis.Run(Scope(t => Sine(20, t, seed * 17), 1, seed: seed), Twenty).Verdict);
            Assert.Equal(Verdict.Pass, BenchAnalysis.Run(Adc(t => Sine(20, t), 0.02, seed), Twenty).Verdict);
            Assert.Equal(Verdict.Pass, BenchAnalysis.Run(Scope(t => Sum(Both, t), 1, seed: seed), Both).Verdict);
        }
    }

    [Theory]
    [InlineData(0.93, 0, "clipping")]
    [InlineData(0.5, 0, "clipping")]
    [InlineData(9, 0.04, "a dead band. Set")]
    [InlineData(9, 0.3, "a dead band. Set")]
    public void ClippingAndADeadBandFailAndAreNamed(double limitA, double deadA, string cause)
    {
        foreach (Tone[] tones in (Tone[][])[Twenty, [new(10, 0.7), new(20, 0.5)]])
        {
            double Current(double t) =>
                Sum(tones, t) is var wanted ? Math.Sign(wanted) * Math.Clamp(Math.Abs(wanted) - deadA, 0, limitA) : 0;
            foreach (Waveform capture in (Waveform[])[Scope(Current, 1), Adc(Current, 0.01)])
            {
                Check distortion = Named(BenchAnalysis.Run(capture, tones), "Distortion");
                Assert.Equal(Verdict.Fail, distortion.Verdict);
                Assert.Contains(cause, distortion.Advice);
            }
        }
    }

    [Fact]
    public void EachOtherFaultFailsItsOwnCheck()
    {
        static void Fails(string check, string cause, Waveform capture, Tone[]? tones = null)
        {
            Check found = Named(BenchAnalysis.Run(capture, tones ?? Twenty), check);
            Assert.Equal(Verdict.Fail, found.Verdict);
            Assert.Contains(cause, found.Advice);
        }

        Fails("Gain", "by 0.90", Scope(t => 0.903 * Sine(20, t), 1));
        Fails("Gain", "--channel-unit", Scope(t => 1000 * Sine(20, t), 1));
        Fails("Gain", "strongest one is at 10 Hz", Scope(t => Sine(10, t), 1));
        Fails("Gain", "Almost no current", Scope(_ => 0, 1));
        Fails("Gain", "Almost no current", Scope(_ => 0, 1, noiseSteps: 0));
        Fails("Offset", "steady current", Scope(t => 0.08 + Sine(20, t), 1));
        Fails("Phase", "inverted", Adc(t => -Sine(20, t), 0.02));
        Fails("Phase", "out of step", Adc(t => Sine(20, t, -15), 0.02));
        Fails("Amplitude change", "I²t", Scope(t => t is > 4 and < 4.1 ? 0 : Sine(20, t), 8));
        Fails("Cross-harmonic at 20 Hz", "push on the pair", Scope(t => Sine(10, t) + (0.008 * Sine(20, t)), 2), [new(10, 1)]);
    }

    [Fact]
    public void ASquareLawShowsAsTheSumFrequency()
    {
        Findings result = BenchAnalysis.Run(Scope(t => Sum(Both, t) + (0.1 * Math.Pow(Sum(Both, t), 2)), 2), Both);
        SpectralLine line = result.Lines.Single(line => line.FrequencyHz == 30);
        Assert.Equal(0.1 * 0.6 * 0.4, line.AmplitudeA, 1e-3);
        Assert.Contains("20+10", line.Kind);
        Assert.Equal(Verdict.Fail, result.Verdict);
    }

    [Fact]
    public void WhatNoiseOrCoarseStepsHideIsNeitherPassedNorFailed()
    {
        for (int seed = 0; seed < 5; seed++)
        {
            Assert.Equal(Verdict.CannotTell, BenchAnalysis.Run(Adc(t => Sine(20, t), 0.13, seed), Twenty).Verdict);
            Assert.NotEqual(Verdict.Pass, BenchAnalysis.Run(Adc(t => Sine(20, t) + (0.0102 * Sine(60, t)), 0.02, seed), Twenty).Verdict);
        }

        Assert.Equal(
            Verdict.CannotTell, BenchAnalysis.Run(Scope(t => 0.1 * Sine(20, t), 1, 20_000, noiseSteps: 0), [new(20, 0.1)]).Verdict);
        Assert.Equal(Verdict.CannotTell, BenchAnalysis.Run(Scope(t => Sine(20, t), 4, noiseSteps: 15), Twenty).Verdict);
    }

    [Theory]
    [InlineData(1, 0.4, 433, 2000)]
    [InlineData(1, 0.4, 137, 2000)]
    [InlineData(0, 1.17, 1011, 10_000)]
    [InlineData(1, 0.3, 8000, 200_000)]
    [InlineData(1, 0.3, 31_415, 200_000)]
    public void AnOscillationFailsWithItsFrequencyEvenWhereAveragingHidesIt(double toneA, double amplitudeA, double hertz, double rateHz)
    {
        Findings result = BenchAnalysis.Run(Scope(t => (toneA * Sine(20, t)) + (amplitudeA * Sine(hertz, t)), 1, rateHz), Twenty);
        Check check = Named(result, "Oscillation");
        Assert.Equal(Verdict.Fail, check.Verdict);
        Assert.Equal(1000 * amplitudeA, check.Measured.Value, 10.0);
        Assert.InRange(check.Measured.High - check.Measured.Low, 0.1, 30);
        Assert.Contains($"A at {hertz} Hz", check.Advice);
        Assert.DoesNotContain(result.Checks, other => other.Advice?.Contains("Almost no current") == true);
    }

    [Fact]
    public void ABurstOfOscillationFailsAndRippleIsOnlyNoted()
    {
        Findings burst = BenchAnalysis.Run(Scope(t => Sine(20, t) + (t is > 3.3 and < 3.4 ? Sine(4000, t) : 0), 6, 40_000), Twenty);
        Assert.Equal((Verdict.Fail, 4000), (burst.Verdict, Math.Round(burst.OscillationHz!.Value)));

        Findings ripple = BenchAnalysis.Run(Scope(t => Sine(20, t) + (0.08 * Sine(20_000, t)), 1, 200_000), Twenty);
        Assert.Equal(Verdict.Pass, ripple.Verdict);
        Assert.Contains(ripple.Notes, note => note.Contains("A at 20000 Hz"));
        Assert.Null(BenchAnalysis.Run(Scope(t => t is > 4 and < 4.1 ? 0 : Sine(20, t), 8), Twenty).OscillationHz);
    }

    [Fact]
    public void AFastShortCaptureIsAveragedWithoutLosingAmplitude()
    {
        Findings result = BenchAnalysis.Run(Scope(t => Sine(20, t, 33), 0.2, 1_000_000), Twenty);
        Assert.Equal(1, result.Tones[0].Gain, 5e-4);
        Assert.Equal(800, result.SampleCount);
        Assert.Equal(Verdict.Pass, result.Verdict);
    }

    [Theory]
    [InlineData(2000)]
    [InlineData(12_500)]
    [InlineData(62_500)]
    public void MillisecondsTakenForSecondsAreNotBlamedOnTheAmplifier(double rateHz)
    {
        Waveform capture = Scope(t => Sine(20, t), 1, rateHz);
        Waveform misread = capture with { TimeS = [.. capture.TimeS.Select(timeS => 1000 * timeS)] };
        Assert.Contains("time (ms)", Assert.Throws<InputException>(() => BenchAnalysis.Run(misread, Twenty)).Message);
    }

    [Theory]
    [InlineData(0.1, 2000, 9, "too short: the capture")]
    [InlineData(2, 2000, 0.15, "too short: the steady part")]
    [InlineData(5, 100, 9, "too slow: 100 samples a second")]
    [InlineData(5000, 1, 9, "not in seconds")]
    public void AnUnfitCaptureIsRefusedWithTheCause(double durationS, double rateHz, double driveS, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(
            () => BenchAnalysis.Run(Scope(t => t < driveS ? Sine(20, t) : 0, durationS, rateHz), Twenty)).Message);

    private static Check Named(Findings result, string name) =>
        result.Checks.Single(check => check.Name.StartsWith(name, StringComparison.Ordinal));

    private static double Sine(double hertz, double timeS, double degrees = 0) =>
        Math.Sin((Math.Tau * hertz * timeS) + double.DegreesToRadians(degrees));

    private static double Sum(Tone[] tones, double timeS) => tones.Sum(tone => tone.AmplitudeA * Sine(tone.FrequencyHz, timeS));

    /// <summary>Eight bits over 4 A.</summary>
    private static Waveform Scope(Func<double, double> current, double durationS, double rateHz = 2000, double noiseSteps = 1, int seed = 1)
    {
        const double StepA = 4.0 / 256;
        var random = new Random(seed);
        double[] times = [.. Enumerable.Range(0, (int)(durationS * rateHz)).Select(n => n / rateHz)];
        return new Waveform(times, [.. times.Select(t => StepA * Math.Round((current(t) / StepA) + Normal.Sample(random, 0, noiseSteps)))]);
    }

    /// <summary>Twenty seconds of 120 samples a second, at uneven times.</summary>
    private static Waveform Adc(Func<double, double> current, double noiseA, int seed = 1)
    {
        var random = new Random(seed);
        double[] times = [.. Enumerable.Range(0, 2400).Select(n => (n + random.NextDouble()) / 120)];
        return new Waveform(times, [.. times.Select(t => current(t) + Normal.Sample(random, 0, noiseA))]) { OnCommandClock = true };
    }
}
