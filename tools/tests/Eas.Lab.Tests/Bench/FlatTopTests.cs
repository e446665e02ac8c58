using Eas.Bench;
using Eas.Bench.Analysis;
using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;
using Eas.VirtualBoard;

namespace Eas.Lab.Tests.Bench;

/// <summary>The amplifier test with flat tops, on what the real firmware drives through a virtual amplifier.</summary>
public sealed class FlatTopTests
{
    [Theory]
    [InlineData("coil_warming_k=0", "10:2.35")]
    [InlineData("coil_warming_k=50", "20:2.35")]
    [InlineData("coil_warming_k=0", "10:2", "20:2")]
    public void AGoodAmplifierPassesByItsSensorAndOnAScope(string setting, params string[] tones)
    {
        (UnitDrive drive, Waveform scope) = Drive(setting, 40, tones);

        Assert.Equal(2.35, drive.Tones.Sum(tone => tone.AmplitudeA), 0.001);
        foreach (Findings findings in new[] { drive.Samples, scope }.Select(samples => BenchAnalysis.Run(samples, drive.Tones)))
        {
            Assert.All(findings.Checks, check => Assert.True(check.Verdict == Verdict.Pass, $"{check}"));
            Assert.All(findings.Tones, tone => Assert.InRange(tone.Gain, 0.99, 1.005));
        }

        Assert.Equal(Verdict.Fail, BenchAnalysis.Run(scope, [.. drive.Tones.Select(tone => tone with { Top = null })]).Verdict);
    }

    [Theory]
    [InlineData("amplifier_clip_a=0.7", "Distortion", "too steep for the tops: clipping")]
    [InlineData("amplifier_clip_a=0.9", "Gain error at 20 Hz", "test with sines")]
    [InlineData("amplifier_gain_error=0.2", "Gain error at 20 Hz", "1.20 times")]
    public void ADefectFailsAndIsNamed(string defect, string name, string cause)
    {
        (UnitDrive drive, Waveform scope) = Drive(defect, 3, "20:1");
        Check check = BenchAnalysis.Run(scope, drive.Tones).Checks.Single(check => check.Name == name);

        Assert.Equal(Verdict.Fail, check.Verdict);
        Assert.Contains(cause, check.Advice);
    }

    [Theory]
    [InlineData(50, 1, null)]
    [InlineData(50, -1, null)]
    [InlineData(42, 1, "slower than commanded")]
    [InlineData(0, 1, "leave out --tones flat")]
    public void AnExportIsHeldAgainstTheShapeAtAnyDelay(double supplyV, int sign, string? cause)
    {
        UnitDescription unit = UnitCatalog.Shipped(1);

        // What a steady voltage does to the cold coil. At 50 V that is all but the commanded crossing.
        var crossing = new FlatTop(((supplyV / 2.35) + 16) / 0.071, ((supplyV / 2.35) - 16) / 0.071);
        var driven = new ToneShape(20, supplyV == 0 ? null : crossing);
        double[] times = [.. Enumerable.Range(0, 4000).Select(n => n / 4000.0)];
        var capture = new Waveform(times, [.. times.Select(time => sign * 2 * driven.At((1.0003 * time) - 0.0137))]);
        Findings findings = BenchAnalysis.Run(capture, FlatTones.Of([new(20, 2)], unit));

        if (cause is null)
        {
            Assert.Equal(Verdict.Pass, findings.Verdict);
            Assert.Equal(1, findings.Tones[0].Gain, 0.003);
            Assert.InRange(findings.DistortionPercent, 0, 0.5);
        }
        else
        {
            Assert.Contains(cause, findings.Checks.Single(check => check.Name == "Distortion").Advice);
        }
    }

    [Theory]
    [InlineData("both hold 30 Hz", "10:1", "30:1")]
    [InlineData("half a cycle of 80 Hz lasts only 6.25 ms", "80:2.35")]
    public void WhatNoFlatTopCanDoIsRefused(string cause, params string[] tones) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => FlatTones.Of(Tone.Parse(tones), UnitCatalog.Shipped(1))).Message);

    private static (UnitDrive Drive, Waveform Scope) Drive(string setting, double durationS, params string[] tones)
    {
        Plant plant = PlantSetting.ApplyAll(Plant.Bench, PlantSetting.Parse(["current_sensor=1", setting]));
        var rig = new Rig(ExperimentSource.Load("paper-3"), plant, 1);
        rig.Unit(2).Hung = true;
        List<(double TimeS, double Amps)> seen = [];
        rig.Sampled += (time, currents) =>
        {
            if (rig.Unit(1).Board.Amplifier.Running && seen.Count < 8000)
            {
                seen.Add((Nanoseconds.ToSeconds(time), currents[0]));
            }
        };
        var station = new Station(new XBeeLink(rig.Port, rig.RadioMode), rig.Unit(1).Description.Rig, session: 1);
        UnitDrive drive = UnitDrive.RunFlat(station, 1, Tone.Parse(tones), durationS, Origin.Simulated, _ => { }, CancellationToken.None);
        Assert.Equal(Outcome.Completed, drive.Outcome);
        return (drive, new Waveform([.. seen.Select(sample => sample.TimeS)], [.. seen.Select(sample => sample.Amps)]));
    }
}
