using Eas.Bench;
using Eas.Bench.Analysis;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;
using Firmware.Core.Settings;

namespace Eas.Lab.Tests.Bench;

/// <summary>The real firmware on a virtual board, in simulated time.</summary>
public sealed class UnitDriveTests
{
    [Theory]
    [InlineData("adc_gain_error=0.08", "20:1")]
    [InlineData("adc_gain_error=0", "10:2", "20:2")]
    public void AGoodAmplifierPasses(string setting, params string[] tones)
    {
        Findings findings = Test(setting, 60, tones);
        Assert.All(findings.Checks, check => Assert.True(check.Verdict == Verdict.Pass, $"{check}"));
        Assert.All(findings.Tones, tone => Assert.InRange(tone.PhaseDeg!.Value, -5, 0));
    }

    [Theory]
    [InlineData("amplifier_clip_a=0.9", "Distortion", "clipping")]
    [InlineData("amplifier_dead_band_a=0.05", "Distortion", "a dead band. Set")]
    [InlineData("amplifier_gain_error=0.2", "Gain error at 20 Hz", "1.20 times")]
    [InlineData("amplifier_offset_a=0.1", "Offset", "steady current")]
    public void ADefectFailsAndIsNamed(string defect, string check, string cause)
    {
        Check failed = Assert.Single(Test(defect, 5, "20:1").Checks, check => check.Verdict == Verdict.Fail);
        Assert.Equal(check, failed.Name);
        Assert.Contains(cause, failed.Advice);
    }

    // Without sensor readings nothing else prompts a collection, and a full heap holds the output still for 15 ms.
    [Fact]
    public void ALongDriveKeepsItsOutputMoving()
    {
        var rig = new Rig(ExperimentSource.Load("paper-3"), Plant.Bench, 1);
        var pin = new UpdateMeter(rig.Unit(1));
        var station = new Station(new XBeeLink(rig.Port, rig.RadioMode), 1, 1);
        UnitDrive drive = UnitDrive.Run(station, 1, Tone.Parse(["20:1"]), 30, Origin.Simulated, _ => { }, CancellationToken.None);

        Assert.Equal(Outcome.Completed, drive.Outcome);
        Assert.InRange(pin.LongestGapS, 0.002, 0.006);
    }

    [Fact]
    public void ACalibrationAfterADriveStillReportsTheVarianceOfAnAverage()
    {
        var rig = new Rig(ExperimentSource.Load("paper-3"), Plant.Bench, 1);
        var link = new XBeeLink(rig.Port, rig.RadioMode);
        UnitDrive drive = UnitDrive.Run(
            new Station(link, 1, 1), 1, Tone.Parse(["20:1"]), 1, Origin.Simulated, _ => { }, CancellationToken.None);
        rig.Released = false;
        GapReadings gap = new CalibrationSession(new Station(link, 1, 2), 1, Side.Right).Measure(0.4, 400);

        Assert.Equal(Outcome.Completed, drive.Outcome);
        Assert.InRange(gap.AverageVarianceM2 / gap.VarianceM2, 0.2, 0.5);
    }

    private static Findings Test(string setting, double durationS, params string[] tones)
    {
        Experiment pair = ExperimentSource.Load("paper-3");
        Plant plant = PlantSetting.ApplyAll(Plant.Bench, PlantSetting.Parse(["current_sensor=1", setting]));
        var rig = new Rig(pair, plant, 1, [.. UnitFactory.Describe(pair)]);
        rig.Unit(2).Hung = true;
        var station = new Station(new XBeeLink(rig.Port, rig.RadioMode), rig.Unit(1).Description.Rig, session: 1);
        UnitDrive drive = UnitDrive.Run(station, 1, Tone.Parse(tones), durationS, Origin.Simulated, _ => { }, CancellationToken.None);
        Assert.Equal(Outcome.Completed, drive.Outcome);
        return BenchAnalysis.Run(drive.Samples, drive.Tones);
    }
}
