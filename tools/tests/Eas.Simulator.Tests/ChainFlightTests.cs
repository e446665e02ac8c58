using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Simulator.Tests;

/// <summary>Chains on the full firmware, and the planner's limits held against what the simulated hardware does.</summary>
public class ChainFlightTests
{
    [Theory]
    [InlineData("paper", 70, 0.015)]
    [InlineData("fast", 35, 0.003)]
    public void TheFiveUnitExampleSettles(string controller, double withinS, double overshootM)
    {
        Score score = Score.Of(new Trial { Name = "chain-5", Controller = controller });

        Assert.InRange(score.SettlingS, 10, withinS);
        Assert.InRange(score.OvershootM, 0, overshootM);
    }

    [Theory]
    [InlineData(ControllerKind.Paper, 150, 0.025)]
    [InlineData(ControllerKind.Fast, 70, 0.0075)]
    public void EightUnitsSettleAtTheUpdateRateThatIsPlannedFor(ControllerKind controller, double durationS, double overshootM)
    {
        var run = new Flown(Chain(8, controller, durationS), plantSet: ["radio_loss=0.2"]);
        UpdateMeter[] pins = [.. run.Rig.Units.Select(unit => new UpdateMeter(unit))];
        Score score = Score.Of(run.Experiment, run.Fly().Outcome, run.Result());

        Assert.InRange(score.SettlingS, 20, durationS - 15);
        Assert.InRange(score.OvershootM, 0, overshootM);
        Assert.InRange(pins.Min(pin => pin.LowestRateHz), UpdateRate.PerSecond(controller), 1.1 * UpdateRate.PerSecond(controller));
        Assert.All(run.Rows, row => Assert.Equal(0, row.MissedPeriods));
    }

    [Fact]
    public void NoSeedUpsetsALongChainUnderTheFastController()
    {
        Experiment chain = Chain(8, ControllerKind.Fast, 90);
        Plant lossy = Plant.Named(Plant.BenchName, chain) with { RadioLoss = 0.2 };

        Assert.All(Enumerable.Range(1, 15), seed =>
        {
            var sink = new MetricsSink(chain);
            Outcome outcome = new AveragedRun(chain, lossy, seed).Run(sink);
            Assert.InRange(Score.Of(chain, outcome, sink.Result()).OvershootM, 0, 0.004);
        });
    }

    [Fact]
    public void AFaultOfOneUnitStopsAllEight()
    {
        Flown run = new Flown(Chain(8, ControllerKind.Fast, 15), faults: ["hang:7@8"]).Fly();

        Assert.Equal((RunStatus.Fault, 7), (run.Outcome.Status, run.Outcome.Unit));
        Assert.InRange(run.LastCurrentS[7], 8, 8.15);
        Assert.Equal(8, run.LastCurrentS.Values.Count(timeS => timeS is > 8 and < 11));
    }

    [Fact]
    public void AToneComesOutWholeAtTheVoltageThatIsPlannedForIt()
    {
        Experiment pair = Flown.Short("paper-1", 3);
        pair = pair with { Links = [pair.Links[0] with { FrequencyHz = 30, LeftAmplitudeA = 2, RightAmplitudeA = 0 }] };
        var run = new Flown(pair, describe: unit => unit with { SupplyVolts = CoilVoltage.PeakV(pair, 0) + 0.01 });
        List<double> amplitudesA = [];
        new ToneMeter(run.Simulation, 3).Measured += (_, tones) => amplitudesA.Add(tones[0, 0].Magnitude);
        run.Fly();

        Assert.InRange(amplitudesA[12..29].Average(), 1.94, 2.02);
    }

    // At 2.33 A, 30 Hz takes 48.6 V and 40 Hz takes 55.8 V.
    [Theory]
    [InlineData(3, 48.7, "")]
    [InlineData(3, 48.5, "supply-too-low")]
    [InlineData(4, 55.7, "supply-too-low")]
    public void AUnitKnowsItsOwnSupplyWhateverTheExperimentAssumes(int number, double supplyV, string reason)
    {
        Experiment chain = Chain(5, ControllerKind.Paper, 1);
        Flown Weakened(Experiment experiment) =>
            new(experiment, describe: unit => unit.Number == number ? unit with { SupplyVolts = supplyV } : unit);

        // This ground station does not ask the units what they are.
        Rig rig = Weakened(chain).Rig;
        var station = new Station(new XBeeLink(rig.Port, rig.RadioMode), 1, 7);
        Outcome? refusal = new Preflight(station, PlanCompiler.Compile(chain)).Arm(CancellationToken.None);
        Assert.Equal((reason, reason.Length == 0 ? null : number), (refusal?.Reason ?? "", refusal?.Unit));

        // One that does lowers a limit that was left to it, and refuses one that was not.
        Assert.Equal(RunStatus.Completed, Weakened(chain).Fly().Outcome.Status);
        Assert.True(reason.Length == 0 || Weakened(chain with { CurrentLimitA = 2.329 }).Fly().Outcome.Reason == reason);
    }

    [Fact]
    public void TheFastControllersWorkPushesNoReportIntoAnothersSlot()
    {
        Flown run = new Flown(Chain(8, ControllerKind.Fast, 40), plantSet: ["radio_loss=0"]).Fly();

        Assert.Equal(400 * 14, run.Rows.Count(row => row.TimeS < 40));
    }

    [Fact]
    public void SlowRadiosGetLongerSlotsThatDoNotMeet()
    {
        Experiment slow = Chain(4, ControllerKind.Paper, 10) with
        {
            Units = [8, 3, 7, 4],
            Hardware = RigHardware.Shipped with { RadioBaud = 57_600 },
        };
        Flown run = new Flown(slow, plantSet: ["radio_loss=0"]).Fly();

        int[] slots = [.. Airtime.SlotsMs(slow)!.Order(), 100];
        Assert.InRange(Airtime.SlotLengthMs(57_600), 14, 15);
        Assert.All(slots.Zip(slots[1..]), pair => Assert.True(pair.Second - pair.First >= Airtime.SlotLengthMs(57_600)));
        Assert.Equal(Outcome.Completed, run.Outcome);
        Assert.InRange(run.Rows.Count(row => row.TimeS < 10), 594, 600);
    }

    [Fact]
    public void AUnitThatMeasuresItselfTooSlowForItsTonesIsNotArmed()
    {
        Flown run = new Flown(Chain(5, ControllerKind.Paper, 10), plantSet: ["cpu_scale=3"]).Fly();

        // The first unit that is too slow is named, and unit 3 is on the edge.
        Assert.Equal((RunStatus.Refused, "loop-too-slow"), (run.Outcome.Status, run.Outcome.Reason));
        Assert.InRange(run.Outcome.Unit ?? 0, 3, 4);
        Assert.Null(run.FirstCurrentS);
    }

    [Fact]
    public void ALibraryCallerIsRefusedToo() =>
        Assert.Throws<InputException>(() => PlanCompiler.Compile(Chain(5, ControllerKind.Paper, 10) with { CurrentLimitA = 2.35 }));

    // All gaps open together, which asks the most of the middle link.
    private static Experiment Chain(int units, ControllerKind controller, double durationS) => ExperimentFile.Parse(
        $"format = 1\nunits = [{string.Join(", ", Enumerable.Range(1, units))}]\n"
        + string.Concat(Enumerable.Repeat("[[link]]\nstart_m = 0.36\ngoal_m = 0.42\n", units - 1)),
        "chain.toml") with
    {
        Controller = controller,
        DurationS = durationS,
    };
}
