using System.Globalization;
using System.Text.RegularExpressions;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Simulator.Tests;

/// <summary>How runs end, judged by the true gaps and currents: at rest if the rig is sound, and at once if it is not.</summary>
public class EndingTests
{
    [Theory]
    [InlineData("paper-1", null, null, "20", "", "")]
    [InlineData("paper-6", null, null, "12", "radio_loss=0.3", "")]
    [InlineData("chain-5", null, null, "14", "force_scale=0.7", "")]
    [InlineData("paper-7", "0.54,0.58", "0.28,0.335", "90", "", "too-close")]
    [InlineData("paper-4", null, "0.275", "90", "calibration_mismatch_m=0.02", "too-close")]
    [InlineData("paper-4", null, "0.275", "90", "calibration_mismatch_m=-0.02", "too-close")]
    [InlineData("paper-3", null, "0.80", "70", "force_scale=0.7", "too-far")]
    [InlineData("paper-3", null, "0.80", "70", "force_scale=2.5", "too-far")]
    public void ASoundRigEndsAtRest(string name, string? start, string? goal, string duration, string plant, string reason)
    {
        var trial = new Trial
        {
            Name = name,
            PlantSettings = plant.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            Change = ExperimentOverrides.Parse(null, start, goal, duration).ApplyTo,
        };
        Assert.All(trial.Seeds(3).Select(CoastedFlight.Fly), flight => AssertBrakedToRest(flight, reason));
    }

    [Fact]
    public void AModelThatMisleadsTheLawMisleadsNeitherGuardNorBrake()
    {
        var trial = new Trial
        {
            Name = "paper-3",
            PlantSettings = ["tilt_force_n=0", "range_noise_m=0.0013"],
            Change = experiment => ExperimentOverrides.Parse("fast", "0.28", "0.28").ApplyTo(experiment) with
            {
                Model = new PlantModel { TiltMPerS2 = [0.01], RangeNoiseM = 0.02 },
            },
        };
        Assert.All(trial.Seeds(3).Select(CoastedFlight.Fly), flight => AssertBrakedToRest(flight, "too-close"));
    }

    [Theory]
    [InlineData(3, 1.3, 0.7, "too-close")]
    [InlineData(3, -1.3, 0.7, "too-far")]
    [InlineData(8, 1.1, 2.5, "too-close")]
    [InlineData(8, -1.1, 1.0, "too-far")]
    public void AChainThatIsOnlyPulledOrPushedEndsAtRest(int units, double amps, double scale, string reason)
    {
        string link = FormattableString.Invariant(
            $"[[link]]\nstart_m = 0.4\nleft_amplitude_a = {Math.Abs(amps)}\nright_amplitude_a = {amps}\n");
        Experiment chain = ExperimentFile.Parse(
            $"format = 1\nunits = [{string.Join(", ", Enumerable.Range(1, units))}]\ncontroller = \"open-loop\"\nduration_s = 60\n"
            + string.Concat(Enumerable.Repeat(link, units - 1)), "chain");
        var trial = new Trial { Change = _ => chain, PlantSettings = [FormattableString.Invariant($"force_scale={scale}")] };
        Assert.All(trial.Seeds(2).Select(CoastedFlight.Fly), flight => AssertBrakedToRest(flight, reason));
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("fast")]
    public void AFormationAtRestIsNotBraked(string controller)
    {
        Flown run = new Flown(ExperimentOverrides.Parse(controller).ApplyTo(Flown.Short("paper-3", 40))).Fly();

        Assert.Equal(Outcome.Completed, run.Outcome);
        Assert.All(run.Rows, row => Assert.Equal(TelemetryRow.RunningState, row.State));
        Assert.All(run.Events, happened => Assert.Equal("stopped completed", $"{happened.Name} {happened.Detail.Split(':')[0]}"));
        Assert.InRange(run.LastCurrentS.Values.Max(), 39.9, 40.02);
    }

    // The gaps of these moves cannot be stopped within 15 s at every moment, but their law brakes in time.
    [Theory]
    [InlineData("paper-6", null, "0.55,0.55", 1.0, 2.35)]
    [InlineData("paper-6", null, "0.5,0.5", 0.7, 2.35)]
    [InlineData("paper-3", null, "0.55", 1.0, 1.0)]
    [InlineData("paper-3", null, "0.80", 1.0, 2.35)]
    [InlineData("paper-3", "0.6", "0.75", 1.0, 2.35)]
    public void ALongMoveThatIsPlannedIsLeftAlone(string name, string? start, string goal, double scale, double limitA)
    {
        var trial = new Trial
        {
            Name = name,
            PlantSettings = [FormattableString.Invariant($"force_scale={scale}")],
            Change = experiment => ExperimentOverrides.Parse("fast", start, goal, "70").ApplyTo(experiment) with { CurrentLimitA = limitA },
        };
        Assert.All(trial.Seeds(3), each => Assert.Equal(Outcome.Completed, each.Fly().Outcome));
    }

    [Fact]
    public void ARadioThatDropsOutAsTheGuardActsIsNoDeadCoil()
    {
        foreach (int tenths in Enumerable.Range(0, 8))
        {
            string fault = FormattableString.Invariant($"radio-silent:all@{3.6 + (tenths / 10.0):F1}+1.5");
            Flown run = new Flown(OpenLoop(0.35, 2.35, 12), [fault], coastS: 10).Fly();

            Assert.Equal("too-close", run.Outcome.Reason);
            Assert.DoesNotContain(run.Events, happened => happened.Name == "braking-cut");
            Assert.InRange(run.TrueGaps.Min(gaps => gaps[0]), 0.215, 0.3);
        }
    }

    [Fact]
    public void AUnitThatMissesTheOrdersEndsTheBraking()
    {
        Flown run = new Flown(OpenLoop(0.5, 2.35, 6), ["radio-silent:1@5.7+1.4"]).Fly();

        Assert.InRange(run.LastCurrentS[2], 6, 7.6);
        Assert.Contains("Unit 1 heard no order to brake", Warning(run, "braking-cut"));
    }

    [Theory]
    [InlineData("radio-silent:all@0.9", "may move at any speed")]
    [InlineData("radio-silent:all@3", "was not heard at the end")]
    [InlineData("sensor-mirrored:1@2", "is in doubt")]
    [InlineData("coil-reversed:1@2", "is in doubt")]
    public void ASpeedThatIsNotKnownIsNotPassedOffAsKnown(string fault, string words) =>
        Assert.Contains(words, Warning(new Flown(OpenLoop(0.45, 2.35, 20), [fault]).Fly(), RunWarning.LeftMoving));

    [Fact]
    public void BrakingOneLinkLeavesTheOtherAtRest()
    {
        Experiment cutShort = ExperimentOverrides.Parse("fast", "0.42,0.36", "0.34,0.36").ApplyTo(Flown.Short("paper-7", 5));
        Flown cut = new Flown(cutShort, coastS: 15).Fly();

        Assert.InRange(cut.TrueGaps[50][0] - cut.TrueGaps[40][0], -0.02, -0.008);
        Assert.All(cut.TrueGaps[50..150], gaps => Assert.Equal(cut.TrueGaps[50][1], gaps[1], 0.006));
    }

    [Fact]
    public void TheMetricsAreThoseOfTheMomentOfEnding()
    {
        Flown run = new Flown(ExperimentOverrides.Parse(goal: "0.8").ApplyTo(Flown.Short("paper-3", 30)), coastS: 10).Fly();

        double endedM = run.TrueGaps[(int)Math.Round(run.Outcome.TimeS!.Value * 10)][0];
        Assert.Equal(401, run.TrueGaps.Count);
        Assert.True(run.TrueGaps[^1][0] > endedM + 0.05);
        Assert.Equal(endedM, run.Result().TrueGaps[0].Legs[0].FinalGapM!.Value, 0.006);
        Assert.All(run.Result().Links, link => Assert.Equal(endedM, link.Legs[0].FinalGapM!.Value, 0.006));
    }

    [Fact]
    public void AHotCoilKeepsEnoughToBrake()
    {
        Flown run = new Flown(
            OpenLoop(0.62, 2.35, 40), plantSet: ["friction_n_s_m=1"],
            describe: unit => unit with { Limits = unit.Limits with { HeatBudgetJoules = 1000 } }).Fly();

        int ended = (int)Math.Round(run.Outcome.TimeS!.Value * 10);
        Assert.Equal("coil-hot", run.Outcome.Reason);
        Assert.InRange(run.TrueGaps[ended][0] - run.TrueGaps[ended - 10][0], -0.02, -0.003);
        Assert.Contains(run.Rows, row => row is { State: TelemetryRow.BrakingState, CurrentA: > 2 or < -2 });
        Assert.InRange(run.Rows.Max(row => row.CoilHeatPercent), 80, 99);
        Assert.DoesNotContain(run.Events, happened => happened.Name is "braking-cut" or RunWarning.LeftMoving);
    }

    [Fact]
    public void TheOperatorsStopCutsTheBraking()
    {
        using var stop = new CancellationTokenSource();
        Flown run = new Flown(OpenLoop(0.5, 2.35, 6)).At(7, stop.Cancel).Fly(stop.Token);

        Assert.Equal(Outcome.Completed, run.Outcome);
        Assert.InRange(run.LastCurrentS.Values.Max(), 7, 7.25);
        Assert.Contains("operator-stop", Warning(run, "braking-cut"));
        Assert.Contains("closing", Warning(run, RunWarning.LeftMoving));
    }

    [Theory]
    [InlineData("amplifier-fault:1@7", "amplifier-fault", 7.4)]
    [InlineData("radio-silent:2@7", "unit-silent", 9.3)]
    [InlineData("sensor-offset:1@7", "sensors-disagree", 8.6)]
    [InlineData("coil-reversed:1@6", "not-slowing", 8.5)]
    [InlineData("coil-open:2@6", "not-slowing", 12)]
    public void AFaultCutsTheBraking(string fault, string cause, double offByS)
    {
        foreach (int seed in new[] { 1, 2, 3 })
        {
            Flown run = new Flown(OpenLoop(0.5, 2.35, 6), [fault], seed: seed).Fly();

            Assert.Equal(Outcome.Completed, run.Outcome);
            Assert.InRange(run.LastCurrentS.Values.Max(), 6, offByS);
            Assert.Contains($"({cause})", Warning(run, "braking-cut"));
            Assert.Contains("closing", Warning(run, RunWarning.LeftMoving));
        }
    }

    [Theory]
    [InlineData("amplifier-fault:1@5")]
    [InlineData("hang:2@5")]
    [InlineData("sensor-frozen:1@5")]
    [InlineData("sensor-offset:2@5")]
    [InlineData("radio-silent:1@5")]
    public void AFaultIsNotBrakedAndTheWarningGivesTheTrueSpeed(string fault)
    {
        Flown run = new Flown(OpenLoop(0.5, 2.35, 12), [fault]).Fly();

        int off = (int)Math.Ceiling(run.LastCurrentS.Values.Max() * 10);
        double trueMS = 10 * (run.TrueGaps[off][0] - run.TrueGaps[off + 1][0]);
        string said = Regex.Match(Warning(run, RunWarning.LeftMoving), @"closing at ([\d.]+) mm/s").Groups[1].Value;
        Assert.DoesNotContain(run.Rows, row => row is { State: TelemetryRow.BrakingState, CurrentA: not 0 });
        Assert.Equal(trueMS, double.Parse(said, CultureInfo.InvariantCulture) / 1e3, 0.2 * trueMS);
    }

    [Fact]
    public void AnExceptionOnTheGroundStillSendsTheStop()
    {
        var run = new Flown(Flown.Short("paper-3", 10));
        run.Simulation.Prepared += flight => flight.RowLogged += row => Assert.True(row.TimeS < 3, "A handler fails from now on.");

        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => run.Fly());
        Assert.All(run.Rig.Units, unit => Assert.False(unit.Board.Amplifier.Running));
        Assert.InRange(run.LastCurrentS.Values.Max(), 3, 3.3);
    }

    [Fact]
    public void AFlightTellsOfItsPhasesInOrder()
    {
        List<RunPhase> phases = [];
        var run = new Flown(OpenLoop(0.5, 2.35, 4));
        run.Simulation.Prepared += flight => flight.Progressed += () => phases.Add(flight.Phase);
        run.Fly();

        Assert.Equal([RunPhase.Arming, RunPhase.Running, RunPhase.Braking, RunPhase.Stopping], phases.Distinct());
    }

    private static Experiment OpenLoop(double startM, double amps, double seconds)
    {
        Experiment pair = Flown.Short("paper-1", seconds);
        return pair with { Links = [pair.Links[0] with { StartM = startM, LeftAmplitudeA = amps, RightAmplitudeA = amps }] };
    }

    private static string Warning(Flown run, string reason) => Assert.Single(run.Events, happened => happened.Name == reason).Detail;

    private static void AssertBrakedToRest(CoastedFlight flight, string reason)
    {
        Assert.Equal(reason, flight.Outcome.Reason);
        Assert.InRange(flight.BrakedS, 1, 15);
        Assert.InRange(flight.LeftMS, 0, 1.5e-3);
        Assert.InRange(flight.LeastGapM, 0.23, 1);
        Assert.InRange(flight.WidestGapM, 0, 0.8);
        Assert.False(flight.Warns(RunWarning.LeftMoving) || flight.Warns("braking-cut"));
    }
}
