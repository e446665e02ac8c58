using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Simulator.Tests;

/// <summary>Flights that go wrong without a flag, judged by the true gaps.</summary>
public class WatchTests
{
    private static readonly string[] Controllers = ["paper", "fast"];

    [Theory]
    [InlineData("paper-3", "sensor-blocked:1@0", "sensors-disagree")]
    [InlineData("paper-3", "sensor-blocked:2@0", "sensors-disagree")]
    [InlineData("paper-4", "sensor-offset:1@25", "sensors-disagree")]
    [InlineData("paper-3", "sensor-mirrored:1@0", "sensors-disagree")]
    [InlineData("paper-6", "sensor-creep:1@5", "sensors-disagree")]
    [InlineData("paper-3", "sensor-wild:1@10", "sensor-erratic")]
    [InlineData("paper-3", "sensor-blocked:all@0", "gap-stuck")]
    [InlineData("paper-4", "sensor-offset:all@25", "gap-jumped")]
    [InlineData("paper-3", "force_scale=0", "no-response")]
    [InlineData("paper-3", "coil-open:2@8", "no-response")]
    [InlineData("paper-6", "coil-open:3@0", "no-response")]
    [InlineData("paper-3", "coil-reversed:2@0", "wrong-way")]
    [InlineData("paper-4", "coil-reversed:1@30", "wrong-way")]
    [InlineData("paper-6", "coil-reversed:2@0", "wrong-way")]
    [InlineData("chain-5", "coil-reversed:3@0", "wrong-way")]
    public void AQuietFaultIsNamedBeforeAGapStrays(string name, string trouble, string reason) => Assert.All(Controllers, controller =>
    {
        WatchedFlight flight = Fly(name, controller, trouble);

        Assert.Equal((RunStatus.Fault, reason), (flight.Outcome.Status, flight.Outcome.Reason));
        Assert.InRange(flight.BeyondM!.Value, 0, 0.06);
    });

    [Theory]
    [InlineData("paper-1", "force_scale=0", "no-response")]
    [InlineData("paper-2", "coil-reversed:1@0", "wrong-way")]
    [InlineData("paper-2", "sensor-offset:2@8", "sensors-disagree")]
    public void OpenLoopIsWatchedToo(string name, string trouble, string reason) =>
        Assert.Equal(reason, Fly(name, null, trouble).Outcome.Reason);

    [Theory]
    [InlineData("paper-3", 0)]
    [InlineData("paper-3", 30)]
    [InlineData("paper-6", 12)]
    public void SensorsThatAreAllWildAreBlamedSoon(string name, int onsetS) => Assert.All(
        Trial.OnAllCores(
            Controllers.SelectMany(law => new Trial { Name = name, Controller = law, Faults = [$"sensor-wild:all@{onsetS}"] }.Seeds(2)),
            trial => WatchedFlight.Fly(trial).Outcome),
        outcome =>
        {
            // The first wild ranges may come at both ends at once, or at one end alone.
            Assert.Matches(onsetS == 0 ? "^sensor-erratic$" : "^(sensor-erratic|gap-jumped|sensors-disagree)$", outcome.Reason);
            Assert.InRange(outcome.TimeS!.Value, onsetS, onsetS + 5);
        });

    [Fact]
    public void WeakCoilsAtAWideGapAreNotBlamed()
    {
        var trial = new Trial
        {
            Name = "paper-5",
            Change = new ExperimentOverrides { StartM = [0.502], GoalM = [0.762], DurationS = 60 }.ApplyTo,
            PlantSettings = ["force_scale=0.8346", "air_force_n=0.0003769", "radio_loss=0.1737", "range_bend=0.3979"],
        };

        // Such a gap opens too fast, or overshoots and turns round so slowly that it seems to stand still.
        Assert.All(
            Trial.OnAllCores(Enumerable.Range(60, 6), seed => WatchedFlight.Fly(trial with { Seed = seed }).Outcome),
            outcome => Assert.True(outcome.Reason is "" or "off-course" or "too-far", outcome.Message));
    }

    [Theory]
    [InlineData("paper", true)]
    [InlineData("fast", false)]
    public void ALinkThatStandsStillMayBeHeldByATiltUnlessItsCoilsGaveAll(string controller, bool tilt) =>
        Assert.Equal(tilt, Fly("paper-3", controller, "force_scale=0").Outcome.Message.Contains("a tilt can", StringComparison.Ordinal));

    [Fact]
    public void AStopNamesTheLinkBothReadingsAndTheSensorThatJumped()
    {
        Outcome outcome = Fly("paper-6", "fast", "sensor-offset:3@25").Outcome;

        Assert.Matches(@"^Link 1-3 .* unit 1 reads 0\.4[45]\d m and unit 3 reads 0\.5[23]\d m", outcome.Message);
        Assert.Equal(3, outcome.Unit);
    }

    [Fact]
    public void TheSensorIsBlamedEvenIfItsUnitStoppedFirstAsTooClose()
    {
        // So near the minimum gap, a unit is often quicker than the watch.
        Experiment near = Flown.Short("paper-3", 30);
        near = near with { Links = [near.Links[0] with { StartM = 0.278, GoalM = 0.278 }] };
        Outcome[] outcomes =
            Trial.OnAllCores(Enumerable.Range(1, 12), seed => new Flown(near, ["sensor-wild:1@8"], seed: seed).Fly().Outcome);

        Assert.All(outcomes, outcome => Assert.StartsWith("sensor", outcome.Reason, StringComparison.Ordinal));
        Assert.Contains(outcomes, outcome => outcome.Message.EndsWith("had stopped as too close.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("sensor-drift:1@20", "sensor-drift")]
    [InlineData("calibration_mismatch_m=0.02", "ends-differ")]
    public void SensorsThatDifferALittleAreWarnedOf(string trouble, string reason) => Assert.All(Controllers, controller =>
    {
        WatchedFlight flight = Fly("paper-3", controller, trouble);

        Assert.Equal(RunStatus.Completed, flight.Outcome.Status);
        Assert.Contains(flight.Warnings, warning => warning.Reason == reason);
        Assert.InRange(flight.Result().Estimate(1, 2)!.Legs[0].EndsDifferM!.Value, 0.016, 0.021);
        Assert.InRange(flight.Result().Estimate(2, 1)!.Legs[0].EndsDifferM!.Value, -0.021, -0.016);
    });

    [Fact]
    public void ATiltThatTheLawDoesNotCancelIsWarnedOfAndNotStopped()
    {
        WatchedFlight flight = WatchedFlight.Fly(new Trial
        {
            Name = "paper-3",
            Change = experiment => experiment with { Model = new PlantModel { TiltMPerS2 = [-2e-3] }, DurationS = 60 },
        });

        Assert.Equal(RunStatus.Completed, flight.Outcome.Status);
        Assert.InRange(flight.BeyondM!.Value, 0.06, 0.1);
        Assert.Equal(["gap-strayed", "goal-not-reached"], flight.Warnings.Select(warning => warning.Reason));
    }

    [Fact]
    public void AnotherStartIsWarnedOfAndLeavesOutThePapersFigures()
    {
        var trial = new Trial { Name = "paper-3" };
        WatchedFlight flight = WatchedFlight.Fly(trial, [0.45]);
        RunSummary summary = RunSummary.Begin(trial.Experiment, null) with { Metrics = flight.Result() };
        static bool Quotes(RunSummary summary) => MetricsTable.For(summary)[0].Rows.Any(row => row[1] == "paper hardware");

        Assert.Equal(RunWarning.StartDiffers, Assert.Single(flight.Warnings).Reason);
        Assert.True(Quotes(summary));
        Assert.False(Quotes(summary with { Warnings = flight.Warnings }));
    }

    [Theory]
    [InlineData(0.40, false)]
    [InlineData(0.45, true)]
    public void TheSurveyBeforeTheQuestionNamesAnotherStart(double gapM, bool differs)
    {
        Experiment experiment = ExperimentSource.Load("paper-3");
        var rig = new Rig(experiment, Plant.Bench, 1);
        rig.Track.Place([gapM]);
        var survey = new UnitSurvey(new Station(new XBeeLink(rig.Port, rig.RadioMode), 1, 7), experiment, CancellationToken.None);

        Assert.Empty(survey.Problems);
        Assert.Equal(differs, survey.Table.Notes.Any(note => note.Contains("not at the experiment's 0.400 m", StringComparison.Ordinal)));
    }

    [Fact]
    public void ThePapersExperimentsGiveNoWarning() => Assert.All(
        Trial.OnAllCores(
            Enumerable.Range(1, 8),
            number => WatchedFlight.Fly(new Trial { Name = $"paper-{number}", Controller = Controllers[number % 2] })),
        flight => Assert.Equal((RunStatus.Completed, 0), (flight.Outcome.Status, flight.Warnings.Count)));

    [Fact]
    public void SoundRigsFarFromTheModelAreNotStopped() => Assert.All(
        Trial.OnAllCores(
            Enumerable.Range(1, 12), seed => WatchedFlight.Fly(SoundRig.Draw(seed) with { Controller = Controllers[seed % 2] })),
        flight => Assert.False(flight.StoppedByWatch, flight.Outcome.Message));

    private static WatchedFlight Fly(string name, string? controller, string trouble) => WatchedFlight.Fly(new Trial
    {
        Name = name,
        Controller = controller,
        PlantSettings = trouble.Contains('=') ? [trouble] : [],
        Faults = trouble.Contains('=') ? [] : [trouble],
    });
}
