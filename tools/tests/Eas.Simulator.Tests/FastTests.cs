using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Firmware.Core.Control.Fast;

namespace Eas.Simulator.Tests;

/// <summary>The fast controller in the full firmware, judged by the true gaps.</summary>
public class FastTests
{
    // The targets were set against limits in steps of 0.2 s.
    public static IEnumerable<object[]> Limits =>
        ControllerComparison.Limits.Select(limit => new object[] { limit.Name, Math.Ceiling(limit.LimitS / 0.2) * 0.2 });

    [Theory]
    [MemberData(nameof(Limits))]
    public void ThePapersExperimentsSettleNearTheLimit(string name, double limitS)
    {
        // One seed in twelve is past the bound, and any change of the loop's timing draws the seeds anew.
        Experiment experiment = Fast(name, 60) with { ControlStartS = 5 };
        Score score = Score.Median([.. Enumerable.Range(1, 3).Select(seed => Scored(new Flown(experiment, seed: seed)))]);

        Assert.InRange(score.SettlingS, 0.95 * limitS, 1.15 * limitS);
        Assert.InRange(score.OvershootM, 0, 0.003);
        Assert.InRange(score.PowerW, 0, 3);

        // The median's target is 0.3 mm, and single seeds scatter around it.
        Assert.InRange(score.MeanErrorM, 0, 0.0004);
    }

    [Theory]
    [InlineData("ideal", "force_scale=1")]
    [InlineData("bench", "force_scale=0.8")]
    [InlineData("bench", "force_scale=1.2")]
    [InlineData("bench", "radio_loss=0.2")]
    [InlineData("bench", "calibration_mismatch_m=0.002")]
    [InlineData("bench", "cpu_scale=3")]
    public void AnotherPlantCostsLittle(string plant, string setting)
    {
        Score score = Scored(new Flown(Fast("paper-6", 60), plantSet: [setting], plant: plant));

        Assert.InRange(score.SettlingS, 5, 12);
        Assert.InRange(score.OvershootM, 0, 0.003);

        // A slow processor takes fewer readings, and the noisier estimate costs power.
        Assert.InRange(score.PowerW, 0, setting == "cpu_scale=3" ? 4 : 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ASteadyTiltIsLearnt(int seed)
    {
        Score score = Scored(new Flown(Fast("paper-3", 70), plantSet: ["tilt_force_n=0.004"], seed: seed));

        Assert.InRange(score.SettlingS, 0, 15);
        Assert.InRange(score.MeanErrorM, 0, 0.001);
    }

    // The worst of 20 seeds overshoots by more than is allowed here if the controller trusts its model.
    [Theory]
    [InlineData("paper-3", "0.33", "0.55", "ideal", "force_scale=1", 0.0075)]
    [InlineData("paper-3", "0.33", "0.55", "bench", "friction_n_s_m=0", 0.004)]
    [InlineData("paper-6", "0.55,0.55", "0.33,0.33", "bench", "friction_n_s_m=0", 0.004)]
    [InlineData("paper-6", null, null, "bench", "tilt_force_n=0.001", 0.004)]
    public void AnotherTrackIsLearntInFlight(string name, string? start, string? goal, string plant, string setting, double mostM)
    {
        foreach (Tones tones in Enum.GetValues<Tones>())
        {
            Experiment move = ExperimentOverrides.Parse(start: start, goal: goal).ApplyTo(Fast(name, 40)) with { Tones = tones };

            Assert.InRange(Score.Worst(Averaged(move, plant, setting)).OvershootM, 0, mostM);
        }
    }

    [Fact]
    public void HeavyFrictionLeavesNoSteadyError() =>
        Assert.InRange(Score.Worst(Averaged(Fast("paper-7", 120), "bench", "friction_n_s_m=0.3")).MeanErrorM, 0, 0.0005);

    // Flat tops count as strong coils, whose wishes are capped. Capping each link by itself would bend the line, and cost a second.
    [Fact]
    public void StrongCoilsKeepTwoGapsOnTheirLine()
    {
        Score[] scores = Averaged(Fast("paper-8", 15) with { Tones = Tones.Flat }, "bench", "force_scale=1");

        Assert.InRange(Score.Median(scores).SettlingS, 4, 4.85);
    }

    // The narrow gap is closing at 25 mm/s when it is called back. The wide one needs ten times the current for a force.
    [Fact]
    public void ANarrowGapThatIsCalledBackIsBrakedBeforeAWideOne()
    {
        Experiment held = ExperimentOverrides.Parse(start: "0.402,0.545", goal: "0.402,0.545").ApplyTo(Fast("paper-6", 30));
        var run = new Flown(held with { GoalChanges = [new GoalChange(4.1, [0.31, 0.591]), new GoalChange(8.3, [0.397, 0.575])] });

        Assert.Equal(Outcome.Completed, run.Fly().Outcome);
        Assert.InRange(run.TrueGaps.Min(gaps => gaps[0]), 0.275, 0.34);
    }

    [Fact]
    public void ControlMayStartAtOnce()
    {
        Score score = Scored(new Flown(Fast("paper-8", 15) with { ControlStartS = 0 }));

        Assert.InRange(score.SettlingS, 5, 6.5);
        Assert.InRange(score.OvershootM, 0, 0.003);
    }

    [Fact]
    public void AGoalAtTheStartIsHeld()
    {
        Flown run = new Flown(ExperimentOverrides.Parse(start: "0.42,0.45").ApplyTo(Fast("paper-6", 50)));

        Assert.InRange(Scored(run).PowerW, 0, 3);
        Assert.All(run.TrueGaps, gaps => Assert.InRange(Math.Max(Math.Abs(gaps[0] - 0.42), Math.Abs(gaps[1] - 0.45)), 0, 0.002));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ANewGoalIsReachedAsFastAsAFirstOne(bool live)
    {
        // From rest at paper-8's start, with the carriers turned down, to its goals at 12 s.
        Experiment experiment = ExperimentOverrides.Parse(goal: "0.46,0.38").ApplyTo(Fast("paper-8", 25));
        var run = new Flown(live ? experiment : experiment with { GoalChanges = [new(12, [0.42, 0.45])] });
        run.Simulation.Prepared += ground => run.At(10.05, () => _ = live ? ground.Goals.Request([0.42, 0.45]) : null);

        Assert.InRange(Scored(run).OvershootM, 0, 0.003);
        Assert.InRange(run.Result().TrueGaps.Max(gap => gap.Legs[1].SettlingS ?? 99), 12 + 5, 12 + 6);
    }

    [Fact]
    public void TheSmallestGoalIsReachedFromAfarWithoutAFalseStop()
    {
        Flown run = new Flown(ExperimentOverrides.Parse(start: "0.55", goal: "0.275").ApplyTo(Fast("paper-3", 30)));

        Assert.InRange(Scored(run).OvershootM, 0, 0.003);
        Assert.Equal(0.275, run.TrueGaps[^1][0], 0.002);
    }

    [Fact]
    public void AGapThatIsShovedTowardsTheMinimumIsBrakedAndEndsTheRun()
    {
        double[] finalGaps = new double[5];
        for (int seed = 1; seed <= finalGaps.Length; seed++)
        {
            Flown run = new Flown(ExperimentOverrides.Parse(start: "0.29", goal: "0.29").ApplyTo(Fast("paper-3", 20)), seed: seed);
            run.At(5, () => run.Rig.Track.Place([0.253])).Unwatched().Fly();

            Assert.Equal("too-close", run.Outcome.Reason);
            Assert.InRange(run.TrueGaps.Min(gaps => gaps[0]), 0.25, 0.254);
            finalGaps[seed - 1] = run.TrueGaps[^1][0];
        }

        // The brake leaves a narrow gap 40 to 50 mm above the minimum.
        Assert.All(finalGaps, gap => Assert.InRange(gap, 0.285, 0.305));
    }

    [Fact]
    public void ACarrierWithALowerCurrentLimitIsPlannedFor()
    {
        Score score = Scored(new Flown(
            Fast("paper-5", 25),
            describe: unit => unit.Number == 2 ? unit with { Limits = unit.Limits with { CurrentAmps = 1.2 } } : unit));

        Assert.InRange(score.SettlingS, 10, 14);
        Assert.InRange(score.OvershootM, 0, 0.003);
    }

    // The peak of 10 and 30 Hz together depends on their signs.
    [Fact]
    public void TwoOddHarmonicsArePlannedFor()
    {
        Experiment experiment = ExperimentOverrides.Parse(start: "0.52,0.38", goal: "0.38,0.52").ApplyTo(Fast("paper-8", 20));
        Score score = Scored(new Flown(experiment with { Links = [experiment.Links[0], experiment.Links[1] with { FrequencyHz = 30 }] }));

        Assert.InRange(score.OvershootM, 0, 0.003);
    }

    [Fact]
    public void TheForceLawIsThatOfLoopsFromTwiceTheRadiusUp()
    {
        UnitDescription unit = UnitFactory.Describe(Fast("paper-3", 1))[0];
        var coils = new LoopPair(unit.ToSettings());

        // The mean of two sines' product is half that of their amplitudes.
        Assert.All(Enumerable.Range(20, 81), centimetres => Assert.Equal(
            1,
            coils.NanonewtonsPerSquareAmp(centimetres * 10_000_000L) * 2e-9 / CoilForce.Loops(unit.Coil, centimetres / 100.0),
            centimetres < 23 ? 0.006 : 0.003));
    }

    /// <summary>The first leg of a built-in experiment, under the fast controller.</summary>
    internal static Experiment Fast(string name, double seconds) =>
        Flown.Short(name, seconds) with { Controller = ControllerKind.Fast, GoalChanges = [] };

    private static Score[] Averaged(Experiment experiment, string plant, string setting) =>
    [
        .. Enumerable.Range(1, 20).Select(seed =>
        {
            var sink = new MetricsSink(experiment);
            var settings = new SimulationSettings { Plant = plant, Seed = seed, PlantSettings = PlantSetting.Parse([setting]) };
            return Score.Of(experiment, new AveragedRun(experiment, settings).Run(sink), sink.Result());
        }),
    ];

    private static Score Scored(Flown run)
    {
        Assert.Equal(Outcome.Completed, run.Fly().Outcome);
        Assert.InRange(run.PeakA, 0, 2.35);
        return Score.Of(run.Experiment, run.Outcome, run.Result());
    }
}
