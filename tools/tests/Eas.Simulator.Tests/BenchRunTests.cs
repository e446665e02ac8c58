using System.Numerics;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Eas.VirtualBoard;

namespace Eas.Simulator.Tests;

public sealed class BenchRunTests
{
    [Fact]
    public void TwoTonesComeBackWithTheirAmplitudesAndPhasesAndNoAliases()
    {
        BenchResult result = Drive(new(["current_sensor=1"]), 10, new(10, 1), new(20, 0.5));

        Assert.Equal(Outcome.Completed, result.Outcome);
        Assert.Equal([new(10, 1), new(20, 0.5)], result.Commanded);
        Assert.InRange(result.Samples.Count, 1050, 1200);
        Complex[] spectrum = Spectrum(result);
        Assert.Equal(1, spectrum[1].Magnitude, 0.005);
        Assert.Equal(0.5, spectrum[2].Magnitude, 0.005);

        // The loop's time from reading the clock to setting the duty, and the sensor's filter, delay both alike.
        Assert.All([1, 2], harmonic => Assert.InRange(-spectrum[harmonic].Phase / (20 * Math.PI * harmonic), 0.55e-3, 0.7e-3));

        // Twelve evenly spaced samples a period would show 10 Hz again at 110 and 130 Hz.
        Assert.All(spectrum[3..], term => Assert.InRange(term.Magnitude, 0, 0.006));
    }

    [Theory]
    [InlineData("amplifier_gain_error=0.2", 1.2, 0)]
    [InlineData("amplifier_offset_a=0.1", 1, 0.1)]
    [InlineData("amplifier_clip_a=0.5", 0.609, 0)]
    [InlineData("amplifier_dead_band_a=0.1", 0.873, 0)]
    [InlineData("adc_gain_error=0.08", 1.08, 0)]
    public void DefectsShowInTheSamples(string defect, double amplitudeA, double meanA)
    {
        BenchResult result = Drive(new(["current_sensor=1", defect]), 3, new BenchTone(10, 1));

        Assert.Equal(amplitudeA, Spectrum(result)[1].Real, 0.01);
        Assert.Equal(meanA, Spectrum(result)[0].Imaginary, 0.01);
    }

    [Fact]
    public void AUnitWithoutAnyWorkingSensorDrivesWithinItsLimitForTheTimeAsked()
    {
        var workshop = new Workshop([]);
        Assert.All(workshop.Unit.Board.AllSensors, sensor => sensor.Faults = SensorFaults.Unplugged);
        double peakA = 0;
        long onFor = 0;
        workshop.Rig.Sampled += (_, amps) =>
            (peakA, onFor) = (Math.Max(peakA, Math.Abs(amps[0])), onFor + (workshop.Unit.Board.Amplifier.Running ? Amplifier.StepTime : 0));

        BenchResult result = Drive(workshop, 2, new(10, 2), new(20, 2));

        Assert.Equal(Outcome.Completed, result.Outcome);
        Assert.Empty(result.Samples);

        // sin x + sin 2x peaks at 1.760.
        Assert.All(result.Commanded, tone => Assert.Equal(2.35 / 1.760, tone.AmplitudeA, 0.005));
        Assert.InRange(peakA, 2.3, 2.35);
        Assert.Equal(2, Nanoseconds.ToSeconds(onFor), 0.01);
    }

    [Theory]
    [InlineData("operator-stop", 0.3)]
    [InlineData("amplifier-fault", 0.01)]
    [InlineData("unit-silent", 2.05)]
    [InlineData("coil-hot", 2)]
    public void ItStopsLikeAnyRun(string reason, double withinS)
    {
        var workshop = new Workshop(
            ["current_sensor=1"], unit => reason == "coil-hot" ? unit with { Limits = unit.Limits with { HeatBudgetJoules = 30 } } : unit);
        using var stop = new CancellationTokenSource();
        (long first, long last) = (0, 0);
        workshop.Rig.Sampled += (time, amps) =>
        {
            if (Math.Abs(amps[0]) > 0.1)
            {
                (first, last) = (first == 0 ? time : first, time);
                workshop.Unit.Board.Amplifier.Faulted = reason == "amplifier-fault";
                workshop.Unit.Radio.Silent = reason == "unit-silent";
                if (reason == "operator-stop")
                {
                    stop.Cancel();
                }
            }
        };

        BenchResult result = new BenchRun(workshop.NewStation(), 1, [new(10, 2)], 60).Drive(cancel: stop.Token);

        Assert.NotEqual(0, first);
        Assert.Equal(reason, result.Outcome.Reason);
        Assert.InRange(Nanoseconds.ToSeconds(last - first), 0, withinS);
    }

    [Theory]
    [InlineData(15, 1, 10, "frequency")]
    [InlineData(10, double.NaN, 10, "amplitude")]
    [InlineData(10, 1, 121, "1 to 120 s")]
    [InlineData(20, 1, 10, "different frequencies")]
    public void WhatNoUnitCanDriveIsRefused(double hertz, double amps, double seconds, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() => BenchRun.Check(1, [new(20, 1), new(hertz, amps)], seconds)).Message,
        StringComparison.Ordinal);

    private static BenchResult Drive(Workshop workshop, double seconds, params BenchTone[] tones) =>
        new BenchRun(workshop.NewStation(), 1, tones, seconds).Drive();

    // By harmonic of 10 Hz up to 250 Hz, a·sin(ωt + φ) as a·e^(iφ); the mean is the imaginary part of the first. The samples are
    // uneven, so this is least squares: each term in turn takes its share of what the others have left.
    private static Complex[] Spectrum(BenchResult result)
    {
        var terms = new Complex[26];
        double[] left = [.. result.Samples.Select(sample => sample.Amps)];
        double Take(int harmonic, Func<double, double> wave)
        {
            double[] shape = [.. result.Samples.Select(sample => wave(20 * Math.PI * harmonic * sample.TimeS))];
            double share = shape.Zip(left, (one, other) => one * other).Sum() / shape.Sum(value => value * value);
            left = [.. left.Zip(shape, (rest, value) => rest - (share * value))];
            return share;
        }

        for (int step = 0; step < 8 * terms.Length; step++)
        {
            int harmonic = step % terms.Length;
            terms[harmonic] += new Complex(harmonic == 0 ? 0 : Take(harmonic, Math.Sin), Take(harmonic, Math.Cos));
        }

        return terms;
    }
}
