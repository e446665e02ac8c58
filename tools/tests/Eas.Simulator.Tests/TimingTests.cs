using Eas.Experiments;
using Eas.Runs;

namespace Eas.Simulator.Tests;

/// <summary>Timing on the virtual clock, which does not depend on the computer that runs the test.</summary>
public class TimingTests
{
    [Fact]
    public void AUnitSendsTwoStopBitsAndItsLongestReportFitsASlotOfTheGroundsLine()
    {
        var run = new Flown(Flown.Short("paper-6", 2));
        int longest = 0;
        run.Rig.Unit(1).Board.Uart.Sent += (_, bytes) => longest = Math.Max(longest, bytes.Length);
        run.Fly();

        Assert.Equal(11 * 1_000_000_000L / 115_200, run.Rig.Unit(1).Board.Uart.SentCharacterTime);
        Assert.Equal(7, Ground.Airtime.SlotLengthMs(115_200));

        // The slowest ground radio is a Series 1.
        Assert.InRange(longest * 10 / 111.111, 5, 7);
    }

    [Fact]
    public void TheFirmwareReportsTheTimingThatItsPinShows()
    {
        var run = new Flown(Flown.Short("paper-6", 15));
        var pin = new UpdateMeter(run.Rig.Unit(1));
        TelemetryRow[] rows = [.. run.Fly().Rows.Where(row => row is { Unit: 1, TimeS: > 1.1 })];

        Assert.InRange(pin.LowestRateHz, 2000, 3000);
        Assert.InRange(rows.Average(row => row.UpdateRateHz), pin.LowestRateHz, pin.LowestRateHz * 1.1);
        Assert.InRange(pin.LongestGapS, 0.003, 0.006);
        Assert.Equal(pin.LongestGapS * 1e6, rows.Max(row => row.LongestGapUs), 250.0);
        Assert.All(rows, row => Assert.InRange(row.CollectionUs, 1000, 2000));
        Assert.All(rows, row => Assert.Equal((0, rows[0].FreeHeapBytes), (row.MissedPeriods, row.FreeHeapBytes)));
    }

    [Fact]
    public void TonesKeepTheirAmplitudeAndPhaseThroughDriftAndLoss()
    {
        Experiment three = Flown.Short("paper-6", 40);
        Experiment open = three with
        {
            Controller = ControllerKind.OpenLoop,
            Links = [three.Links[0], three.Links[1] with { LeftAmplitudeA = 1.5, RightAmplitudeA = 1.5 }],
        };
        var run = new Flown(open, plantSet: ["force_scale=0", "clock_ppm=50", "clock_extremes=1", "radio_loss=0.2"]).Unwatched();
        var periods = new List<(double Gain, double Other, double Degrees)>();
        new ToneMeter(run.Simulation, 1, 2).Measured += (period, tones) =>
        {
            if (period is > 10 and < 399)
            {
                double phaseDegrees = double.RadiansToDegrees((tones[1, 1] / tones[2, 1]).Phase);
                periods.Add((tones[1, 1].Magnitude / 1.5, tones[1, 0].Magnitude / 1.5, phaseDegrees));
            }
        };
        run.Fly();

        Assert.Equal(388, periods.Count);
        Assert.All(periods, period => Assert.InRange(period.Gain, 0.99, 1.01));
        Assert.All(periods, period => Assert.InRange(period.Other, 0, 0.01));
        Assert.All(periods, period => Assert.InRange(period.Degrees, -5, 5));

        // The crystals' drift alone would leave 0.7°.
        Assert.InRange(periods[150..].Average(period => period.Degrees), -0.35, 0.35);
    }

    [Fact]
    public void AProcessorThreeTimesSlowerStillReachesFormation()
    {
        Flown run = new Flown(ExperimentSource.Load("paper-8") with { DurationS = 40 }, plantSet: ["cpu_scale=3"]).Fly();

        Assert.Equal(Outcome.Completed, run.Outcome);
        Assert.All(run.Result().TrueGaps, gap => Assert.InRange(gap.Legs[0].SettlingS!.Value, 10, 25));
        Assert.InRange(run.Rows.Max(row => row.CollectionUs), 3 * 1000, 3 * 2000);
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("fast")]
    public void AProcessorFourTimesSlowerSavesOnTheRadioAndKeepsItsPhase(string controller)
    {
        Experiment experiment = ExperimentOverrides.Parse(controller).ApplyTo(ExperimentSource.Load("paper-8")) with { DurationS = 40 };
        var run = new Flown(experiment, plantSet: ["cpu_scale=4", "clock_ppm=50", "clock_extremes=1"]);
        var cosines = new List<double>();
        new ToneMeter(run.Simulation, 2).Measured += (_, tones) =>
        {
            if (Math.Min(tones[1, 0].Magnitude, tones[2, 0].Magnitude) > 0.5)
            {
                cosines.Add(Math.Abs(Math.Cos((tones[1, 0] / tones[2, 0]).Phase)));
            }
        };

        Assert.Equal(Outcome.Completed, run.Fly().Outcome);
        Assert.All(run.Result().TrueGaps, gap => Assert.InRange(gap.Legs[0].SettlingS!.Value, 5, 30));
        Assert.InRange(cosines.Average(), 0.9, 1);
    }

    // The middle unit reports about once a second, so the watch misses its braking, or the ground hears nothing for 2 s.
    [Fact]
    public void AProcessorThatFallsBehindInFlightIsNamedAsTheCause()
    {
        var trial = new Trial { Controller = "fast", PlantSettings = ["cpu_scale=4.5"], Change = each => each with { DurationS = 35 } };
        Outcome[] stops = [.. trial.FlySeeds(10).Select(run => run.Outcome).Where(outcome => outcome != Outcome.Completed)];

        Assert.All(stops, stop => Assert.Equal(("overrun", 1), (stop.Reason, stop.Unit)));
        Assert.Contains(stops, stop => stop.Message.Contains("seldom finds time to report", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(30)]
    public void AProcessorThatIsFarTooSlowIsRefused(int scale)
    {
        Flown run = new Flown(Flown.Short("paper-6", 5), plantSet: [$"cpu_scale={scale}"]).Fly();

        Assert.Equal(RunStatus.Refused, run.Outcome.Status);
        Assert.Empty(run.LastCurrentS);
    }
}
