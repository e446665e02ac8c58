using Eas.Experiments;
using Eas.Files;
using Eas.Runs;
using Eas.Simulator;
using Eas.Sweeps;

namespace Eas.Cli.Tests;

/// <summary>Series of trials on the virtual clock, and the commands that open their folders.</summary>
public sealed class SeriesTests : IDisposable
{
    private const string Goals = "link.goal_m=0.41,0.42";

    private static readonly SimulationSettings Bench = new() { Plant = Plant.BenchName, Seed = 1 };

    private static readonly Experiment Quick =
        ExperimentOverrides.Parse("fast", duration: "15").ApplyTo(ExperimentSource.Load("paper-3"));

    private readonly Workspace space = new();

    private string Folder => space.PathOf("series");

    public void Dispose() => space.Dispose();

    [Fact]
    public void AStopOrAKillLosesNoFinishedTrialAndTheSeriesGoesOn()
    {
        Assert.Equal(RunStatus.Stopped, Fly(Plan(2, Goals), stopIn: 3).Status);
        Assert.Equal(["1 0.41", "2 0.42"], Column("trial", "link.goal_m"));
        string second = space.Read("series/trial-002/telemetry.csv");

        // As after a kill just as the second trial had ended.
        Array.ForEach(["runs.csv", "report.html", "trial-002/report.html"], name => File.Delete(Path.Combine(Folder, name)));
        Assert.Equal(ExitCode.Success, Workspace.Eas("report", Folder).Code);
        Assert.Contains("2 of 4 runs", space.Read("series/report.html"));
        Assert.True(File.Exists(space.PathOf("series/trial-002/report.html")));

        Assert.Contains("Add --resume", Refusal(Plan(2, Goals), resume: false));
        Assert.Contains("it had --trials 2", Refusal(Plan(1, Goals)));
        Assert.Contains("it varied link.goal_m=0.41,0.42", Refusal(Plan(2)));
        Assert.Contains(
            "duration_s is 15 in the series and 16", Refusal(Plan(2, Goals) with { Experiments = [Quick with { DurationS = 16 }] }));
        Assert.Contains(
            "tones is \"sine\" in the series and \"flat\" in this command",
            Refusal(Plan(2, Goals) with { Experiments = [Quick with { Tones = Tones.Flat }] }));
        Assert.Throws<InputException>(() => new Series(Plan(2, Goals), Folder, resume: true).Begin(RunSource.Hardware));

        Assert.Equal(RunStatus.Completed, Fly(Plan(3, Goals), resume: true).Status);
        Assert.Equal(["1 0.41", "2 0.42", "3 0.41", "4 0.42", "5 0.41", "6 0.42"], Column("trial", "link.goal_m"));
        Assert.Equal(second, space.Read("series/trial-002/telemetry.csv"));
        Assert.Contains("trial-003-1 (operator-stop)", space.Read("series/report.html"));
        foreach (CsvReader row in Rows())
        {
            RunSummary summary = RunFolder.Open(Path.Combine(Folder, row.Text("folder"))).ReadSummary();
            Assert.Equal(summary.Metrics!.Links.Max(link => link.Legs[0].SettlingS!.Value), row.Number("settling_s"), 1e-9);
            Assert.Equal(row.Number("link.goal_m"), row.Number("final_gap1_m"), 0.003);
            Assert.Equal(0.4, row.Number("start_gap1_m"), 0.002);
        }
    }

    [Fact]
    public void OnlyFlownTimeIsProgressAndWarningsAreKeptByReason()
    {
        var rig = new PilotedRig(Quick, Bench);
        var series = new Series(SweepPlan.OfTrials(Quick with { DurationS = 6 }, 3, []), Folder, resume: false);
        List<SeriesProgress> told = [];
        series.Fly(series.Begin(rig.Pilot.Source), rig.Pilot, told.Add, _ => { }, CancellationToken.None);

        Assert.Equal("Trial 1 of 3, about 3 min left", told[0].ToString());
        Assert.Equal(TimeSpan.FromSeconds(2 + (2 * (35 + 6))), told[0].At(4).Left);
        Assert.Empty(told[0].Warnings);
        Assert.StartsWith("In trials 1, 2. In the last: Link 1-2 ended", Assert.Single(told[2].Warnings).Message);

        var aboutToFall = new SeriesProgress(1, 1, [], TimeSpan.FromMinutes(1) + TimeSpan.FromTicks(1));
        Assert.EndsWith("about 2 min left", aboutToFall.ToString());
    }

    [Fact]
    public void TheFirstFaultEndsTheSeries()
    {
        var rig = new PilotedRig(Quick, Bench);
        int begun = 0;
        rig.Prepared += (run, _) => run.EventLogged += happened =>
        {
            if (happened.Start is not null && ++begun == 2)
            {
                rig.Rig.Unit(2).Hung = true;
            }
        };

        Outcome outcome = Fly(Plan(5, Goals), rig: rig);

        Assert.Equal((RunStatus.Fault, "unit-silent"), (outcome.Status, outcome.Reason));
        Assert.StartsWith("Trial 2: Unit 2", outcome.Message);
        Assert.Equal(["1 completed", "2 fault"], Column("trial", "status"));
        Assert.False(Directory.Exists(space.PathOf("series/trial-003")));
    }

    [Fact]
    public void AFaultDuringTheBrakingEndsTheSeriesAndKeepsItsTrial()
    {
        var rig = new PilotedRig(Quick, Bench);
        rig.Prepared += (run, approach) => run.RowLogged += row =>
            rig.Rig.Unit(2).Hung |= approach is null && row is { Unit: 2, State: TelemetryRow.BrakingState };

        Outcome outcome = Fly(Plan(3) with { Experiments = [Quick with { DurationS = 8 }] }, rig: rig);

        Assert.Equal((RunStatus.Fault, RunWarning.BrakingCut), (outcome.Status, outcome.Reason));
        Assert.Equal(["1 completed"], Column("trial", "status"));
    }

    [Fact]
    public void ASeriesThatNeverFlewLeavesItsFolder()
    {
        SweepPlan tooClose = Plan(1, "link.start_m=0.26");
        Assert.Equal("goal-too-close", Fly(tooClose).Reason);
        Assert.Equal("goal-too-close", Fly(tooClose).Reason);
        Assert.Equal(RunStatus.Completed, Fly(Plan(1, Goals)).Status);
    }

    [Fact]
    public void ASeriesStandsBesideItsSimulation()
    {
        File.WriteAllText(space.PathOf("heavy.toml"), Boards.UnitText.Of(Quick.UnitAt(0) with { MassKilograms = 4.5 }));
        Experiment heavy = Flash.UnitFiles.Apply([Quick], [space.PathOf("heavy.toml")], space.PathOf(""))[0];
        Assert.Equal(RunStatus.Completed, Fly(Plan(6, "link.goal_m=0.42"), rig: new PilotedRig(heavy, Bench)).Status);
        string[] sweep = ["sweep", "paper-3", "--controller", "fast", "--duration", "15", "--runs", "1", "--mode", "averaged"];
        string Beside(string name, params string[] command)
        {
            Assert.Equal(ExitCode.Success, Workspace.Eas([.. command, "--out", space.PathOf(name)]).Code);
            Assert.Equal(ExitCode.Success, Workspace.Eas("report", Folder, space.PathOf(name)).Code);
            return space.Read("series/comparison.html");
        }

        string page = Beside("same", "sweep", "--repeat", space.PathOf("series/series.toml"));
        double[] settling = [.. Rows().Select(row => row.Number("settling_s")).Order()];
        Assert.Contains(FormattableString.Invariant($">{settling[0]:F1} to {settling[^1]:F1}<"), page);
        Assert.Contains("B: simulation", page);
        Assert.Contains("A: virtual-rig. Warning: gains-ignored", page);
        Assert.DoesNotContain("What differs", page);
        Assert.Contains("unit 1 has 4.5 kg", Beside("shipped", [.. sweep, "--goal", "0.42"]));
        Assert.Contains("link.1.goal_m is 0.42 in A and 0.45 in B", Beside("other", sweep));

        Assert.Equal(ExitCode.Success, Workspace.Eas("plot", Folder, space.PathOf("same"), "--out", space.PathOf("boxes.svg")).Code);
        Assert.Contains("compare only with each other", Workspace.Eas("report", Folder, space.PathOf("series/trial-001")).Error);
    }

    [Fact]
    public void ALawFliesEachTrialAndMayNotChangeHalfway()
    {
        const string Law = "def control(unit):\n    return [unit.parameters['push_n']]\n";
        SweepPlan PlanOf(string text, int trials)
        {
            File.WriteAllText(space.PathOf("push.py"), text);
            Experiment own = (ExperimentOverrides.Parse(duration: "8") with { LawFile = space.PathOf("push.py") }).ApplyTo(Quick);
            return SweepPlan.OfTrials(own, trials, [SweepAxis.Parse("parameters.push_n=0.001,0.002")]).WithLawsRead();
        }

        Assert.Equal(RunStatus.Completed, Fly(PlanOf(Law, 1)).Status);
        Assert.Contains(",0.002", space.Read("series/trial-002/law.csv"));
        Assert.DoesNotContain(",0.002", space.Read("series/trial-001/law.csv"));
        Assert.Contains("the text of the law differs", Refusal(PlanOf($"{Law}# edited\n", 2)));
        Assert.Equal(Law, space.Read("series/law-copy.py"));
        Assert.Equal(2, new Series(PlanOf(Law, 2), Folder, resume: true).Done);

        File.AppendAllText(space.PathOf("series/law-copy.py"), "# edited\n");
        Assert.Contains("trial-001: the text of the law differs", Refusal(PlanOf($"{Law}# edited\n", 2)));
    }

    [Theory]
    [InlineData("--trials 0", "--trials: must be a whole number")]
    [InlineData("--trials 2 --vary force_scale=1,2", "only eas sweep can vary")]
    [InlineData("--vary gains.beta=1", "gains.beta_s")]
    [InlineData("--resume", "add it to the command that began")]
    [InlineData("--trials 2 --resume", "holds no series")]
    [InlineData("--start-tolerance 3", "goes only with")]
    [InlineData("--go-to-start --start-tolerance 0,5", "must be a number from 1 to 10 mm")]
    public void BadOptionsAreNamedBeforeThePortIsOpened(string options, string words)
    {
        (int code, _, string error) = Workspace.Eas(["run", "paper-3", "--yes", "--out", Folder, .. options.Split(' ')]);

        Assert.Equal((ExitCode.BadInput, false), (code, Path.Exists(Folder)));
        Assert.Contains(words, error);
    }

    private static SweepPlan Plan(int trials, params string[] vary) => SweepPlan.OfTrials(Quick, trials, [.. vary.Select(SweepAxis.Parse)]);

    private IEnumerable<CsvReader> Rows() => CsvReader.Rows(Path.Combine(Folder, "runs.csv"), () => true, "trial");

    private string[] Column(params string[] names) => [.. Rows().Select(row => string.Join(' ', names.Select(row.Text)))];

    private string Refusal(SweepPlan plan, bool resume = true) =>
        Assert.Throws<InputException>(() => new Series(plan, Folder, resume)).Message;

    // The stop comes two seconds after that trial's control has started.
    private Outcome Fly(SweepPlan plan, bool resume = false, int stopIn = 0, PilotedRig? rig = null)
    {
        using var stop = new CancellationTokenSource();
        int trial = 0;
        rig ??= new PilotedRig(Quick, Bench);
        rig.Prepared += (run, approach) => run.RowLogged += row =>
        {
            if (approach is null && trial == stopIn && row.TimeS > 7)
            {
                stop.Cancel();
            }
        };
        var series = new Series(plan, Folder, resume);
        return series.Fly(series.Begin(rig.Pilot.Source), rig.Pilot, progress => trial = progress.Trial, _ => { }, stop.Token).Outcome;
    }
}
