using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Eas.Trials;
using Eas.VirtualBoard;

namespace Eas.Simulator.Tests;

/// <summary>Flights to the start, judged on the true gaps.</summary>
public sealed class PilotTests : IDisposable
{
    private static readonly SimulationSettings Bench = new() { Plant = Plant.BenchName, Seed = 1 };

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-pilot");
    private int flights;

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("paper-3", null, "0.55", Tones.Sine)]
    [InlineData("paper-3", "fast", "0.35", Tones.Flat)]
    [InlineData("paper-6", "fast", "0.5,0.33", Tones.Sine)]
    [InlineData("paper-1", null, "0.32", Tones.Sine)]
    public void TheRunBeginsAtItsStartFromAnywhere(string name, string? controller, string standing, Tones tones)
    {
        Experiment experiment =
            ExperimentOverrides.Parse(controller, duration: "12").ApplyTo(ExperimentSource.Load(name) with { Tones = tones });
        var rig = new PilotedRig(ExperimentOverrides.Parse(start: standing).ApplyTo(experiment), Bench);
        for (int trial = 1; trial <= 2; trial++)
        {
            RunSummary summary = Fly(rig, experiment);

            Assert.Equal((Outcome.Completed, experiment.Controller), (summary.Outcome, summary.Experiment.Controller));
            Assert.DoesNotContain(summary.Warnings, warning => warning.Reason == RunWarning.StartDiffers);
            Assert.Equal(experiment.ControlStartS, rig.LastStart.TimeS, 0.1);
            foreach ((int link, LinkStart measured) in summary.Start!.Links.Index())
            {
                Assert.Equal(experiment.Links[link].StartM, rig.LastStart.GapsM[link], 0.002);
                Assert.Equal(0, rig.LastStart.RatesMS[link], 0.0005);
                Assert.Equal(rig.LastStart.GapsM[link], measured.GapM, 4 * measured.GapSdM);
                Assert.Equal(rig.LastStart.RatesMS[link], measured.RateMS, 4 * measured.RateSdMS);

                // The attendant would have left them at rest.
                Assert.NotEqual(0, rig.LastStart.RatesMS[link]);
            }
        }

        Assert.Empty(folder.GetDirectories(Pilot.ApproachFolder, SearchOption.AllDirectories));
    }

    [Fact]
    public void ControlFromTimeZeroStillLeavesTimeToMeasureTheStart()
    {
        Experiment experiment = Short("paper-3") with { ControlStartS = 0 };
        var rig = new PilotedRig(experiment, Bench);

        Assert.Equal(Outcome.Completed, Fly(rig, experiment).Outcome);
        Assert.Equal(0, rig.LastStart.TimeS, 0.1);
        Assert.Equal(0.4, rig.LastStart.GapsM[0], 0.002);
    }

    [Fact]
    public void AGliderThatIsKnockedCallsTheRunOffBeforeCurrentFlows()
    {
        Experiment experiment = Short("paper-3");
        var rig = new PilotedRig(experiment, Bench);
        int trials = 0;
        bool flowed = false;
        rig.Prepared += (run, approach) =>
        {
            if (approach is null && ++trials == 1)
            {
                rig.Rig.Track.Place([0.404]);
                run.Progressed += () => flowed |= rig.Rig.Units.Any(unit => unit.Board.Amplifier.Running);
            }
        };

        RunSummary summary = Fly(rig, experiment);

        Assert.Equal((Outcome.Completed, trials, false), (summary.Outcome, summary.Start!.Attempts, flowed));
        Assert.Matches(@"Link 1-2 is \+[2-6]\.\d ± 0\.\d mm", rig.Told[0]);
        Assert.Equal(0.4, rig.LastStart.GapsM[0], 0.002);
    }

    [Fact]
    public void ATrackThatIsTooSteepIsRefusedUnlessTheToleranceIsWidened()
    {
        Experiment experiment = Short("paper-3") with { Model = new PlantModel { TiltMPerS2 = [1e-4] } };
        Outcome outcome = Fly(new PilotedRig(experiment, Bench), experiment).Outcome;
        Assert.Equal((RunStatus.Refused, Pilot.StartNotReached), (outcome.Status, outcome.Reason));

        var tolerant = new PilotedRig(experiment, Bench, new StartTolerance(0.006));
        Assert.Equal(Outcome.Completed, Fly(tolerant, experiment).Outcome);
        Assert.Equal(0.4, tolerant.LastStart.GapsM[0], 0.006);
    }

    [Fact]
    public void AFaultOnTheWayKeepsThatFlightsLog()
    {
        Experiment experiment = Short("paper-3");
        Outcome outcome = Fly(new PilotedRig(experiment, Bench with { Faults = ["amplifier-fault:2@3"] }), experiment).Outcome;

        Assert.Equal((RunStatus.Refused, "amplifier-fault", 2), (outcome.Status, outcome.Reason, outcome.Unit));
        Assert.NotEmpty(RunFolder.Open(Path.Combine(folder.FullName, "1", Pilot.ApproachFolder)).ReadTelemetry());
    }

    [Fact]
    public void CoilsThatOneTrialHalfFillsCoolBeforeTheNext()
    {
        // Only the units know of their small budget.
        Experiment experiment = ExperimentOverrides.Parse("fast", goal: "0.55", duration: "30").ApplyTo(ExperimentSource.Load("paper-3"));
        DescribedUnit[] small =
        [
            .. experiment.AllUnits().Select(unit =>
                new DescribedUnit(unit with { Limits = unit.Limits with { HeatBudgetJoules = 1000 } }, "a test", IsFinal: true)),
        ];
        var rig = new PilotedRig(experiment.WithUnits(small), Bench);
        HashSet<string> activities = [];
        rig.Prepared += (run, approach) => run.Progressed += () => activities.Add(approach?.Invoke() ?? "");
        for (int trial = 1; trial <= 3; trial++)
        {
            Assert.Equal(Outcome.Completed, Fly(rig, experiment).Outcome);
            int[] heat = [.. RunFolder.Open(Path.Combine(folder.FullName, $"{trial}")).ReadTelemetry().Select(row => row.CoilHeatPercent)];
            Assert.InRange(heat[0], 0, 35);
            Assert.InRange(heat.Max() - heat[0], 35, 80);
        }

        Assert.Contains(activities, activity => activity.StartsWith("Holding the start while the coils cool", StringComparison.Ordinal));
    }

    [Fact]
    public void TheAttendantPutsTheGlidersBackOnceTheGroundHasGone()
    {
        Experiment experiment = Short("paper-3");
        var rig = new PilotedRig(ExperimentOverrides.Parse(start: "0.5").ApplyTo(experiment), Bench);
        Fly(rig, experiment);
        Assert.InRange(rig.Rig.Track.GapM(0), 0.39, 0.42);

        for (long end = rig.Rig.Now + (32 * Nanoseconds.Second); rig.Rig.Now < end;)
        {
            rig.Rig.Step();
        }

        Assert.Equal(0.5, rig.Rig.Track.GapM(0), 1e-9);
    }

    private static Experiment Short(string name) => ExperimentSource.Load(name) with { DurationS = 6 };

    private RunSummary Fly(PilotedRig rig, Experiment experiment) => rig.Fly(experiment, Path.Combine(folder.FullName, $"{++flights}"));
}
