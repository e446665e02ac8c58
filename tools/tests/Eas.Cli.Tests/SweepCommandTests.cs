using System.Text.Json.Nodes;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;
using Eas.Sweeps;

namespace Eas.Cli.Tests;

public sealed class SweepCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void RowsAreTheSameOnAnyNumberOfCoresAndWhenRepeated()
    {
        File.WriteAllText(workspace.PathOf("odd.toml"), "name = \"=<b>'''\"\n" + BuiltInExperiments.Text("paper-3"));
        string[] words = [workspace.PathOf("odd.toml"), .. Words("--mode averaged --runs 3 --duration 40 --vary controller=paper,fast "
            + "--vary range_offset_m=-0.001:0.001:0.001 --plant-set force_scale=0.9")];

        Assert.Equal(ExitCode.Success, Sweep("one", [.. words, "--jobs", "1"]).Code);
        Sweep("five", [.. words, "--jobs", "5"]);
        Sweep("again", "--repeat", workspace.PathOf("one/sweep.toml"));

        Assert.Equal(18, Rows("one").Length);
        Assert.Equal(["-0.001", "0", "0.001"], Rows("one").Select(row => row["range_offset_m"]).Distinct());
        Assert.Equal(workspace.Read("one/runs.csv"), workspace.Read("five/runs.csv"));
        Assert.Equal(workspace.Read("one/runs.csv"), workspace.Read("again/runs.csv"));
        Assert.Equal("'=<b>'''", Rows("one")[0]["experiment"]);
        Assert.DoesNotContain("=<b>'", workspace.Read("one/report.html"));
    }

    [Fact]
    public void AFullRunSettlesWhenItsSlowestLinkDoesInSim()
    {
        Sweep("sweep", Words("paper-8 --runs 1 --seed 7 --duration 30"));
        Workspace.Eas([.. Words("sim paper-8 --seed 7 --duration 30 --out"), workspace.PathOf("sim")]);

        double slowest = RunFolder.Open(workspace.PathOf("sim")).ReadSummary().Metrics!.Links.Max(link => link.Legs[0].SettlingS!.Value);
        Assert.Equal(("7", FormattableString.Invariant($"{slowest}")), (Rows("sweep")[0]["seed"], Rows("sweep")[0]["settling_s"]));
    }

    [Theory]
    [InlineData("--mode averaged --duration 8", ExitCode.Success, "completed", "")]
    [InlineData("--mode averaged --goal 0.21", ExitCode.RunFailed, "refused", "goal-too-close")]
    [InlineData("--goal 0.21", ExitCode.RunFailed, "refused", "goal-too-close")]
    [InlineData("--duration 3 --fault amplifier-fault:1@1", ExitCode.RunFailed, "fault", "amplifier-fault")]
    public void ARunThatDoesNotSettleIsARowWithItsReason(string options, int code, string status, string reason)
    {
        Assert.Equal(code, Sweep("out", Words($"paper-3 --runs 1 {options}")).Code);

        Dictionary<string, string> row = Assert.Single(Rows("out"));
        Assert.Equal((status, reason, ""), (row["status"], row["reason"], row["settling_s"]));
    }

    [Theory]
    [InlineData("--vary beta_s=1", "Did you mean gains.beta_s?")]
    [InlineData("--vary link.3.goal_m=0.4", "no key \"link.3.goal_m\"")]
    [InlineData("--vary gains.beta_s=7,-1", "paper-6 with gains.beta_s=-1: gains.beta_s: must be")]
    [InlineData("--vary link.frequency_hz=10", "both links of unit 1")]
    [InlineData("--vary link.goal_m=0.4 --vary link.2.goal_m=0.5", "two keys set link.2.goal_m")]
    [InlineData("--vary radio_loss=0:2:1", "radio_loss must be")]
    [InlineData("--vary radio_loss=0 --plant-set radio_loss=0", "also given by --plant-set")]
    [InlineData("--vary duration_s=9:1:1", "FROM:TO:STEP")]
    [InlineData("--vary duration_s=1:9:1e-28", "more than 1000 values")]
    [InlineData("--vary duration_s=1:99:1 --vary gains.beta_s=1:20:1", "1980 combinations")]
    [InlineData("--vary duration_s=NaN", "not a usable number")]
    [InlineData("--vary force_scale=0,8,0,9", "0 is given twice")]
    [InlineData("--vary controller=slow", "not \"slow\"")]
    [InlineData("--mode averaged --fault hang:1@9", "cannot simulate --fault")]
    [InlineData("--mode averaged --vary cpu_scale=1,2", "cannot simulate cpu_scale")]
    [InlineData("--mode quick", "--mode")]
    [InlineData("--plant moon", "--plant")]
    [InlineData("--runs 0", "--runs")]
    [InlineData("--rnus 3", "\"--rnus\" is not understood")]
    [InlineData("--repeat sweep.toml", "goes only with")]
    public void BadInputIsNamedBeforeAnythingIsWritten(string options, string expected)
    {
        (int code, _, string error) = Sweep("out", Words($"paper-6 {options}"));

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(expected, error);
        Assert.False(Directory.Exists(workspace.PathOf("out")));
    }

    [Fact]
    public void KeysReachLinksGoalChangesAndTheModel()
    {
        Experiment Changed(string name, string axes) => Assert.Single(Plan(name, 1, axes).Cases()).Experiment;

        Experiment three = Changed("paper-6", "link.start_m=0.4 link.2.goal_m=0.5 model.tilt_m_s2.2=1e-5 model.force_scale=0.9");
        Experiment changing = Changed("paper-5", "goal_change.1.time_s=50 goal_change.1.goals_m.1=0.47 filter.average_points=10");

        Assert.Equal([(0.4, 0.42), (0.4, 0.5)], three.Links.Select(link => (link.StartM, link.GoalM!.Value)));
        Assert.Equal([0, 1e-5], three.Model!.TiltMPerS2!);
        Assert.Equal((0.9, null), (three.Model.ForceScale, three.Model.FrictionNsPerM));
        Assert.Equal((0.47, 10, null), (changing.GoalAt(0, 50), changing.Filter.AveragePoints, changing.Model));
    }

    [Fact]
    public void AnInterruptedSweepKeepsItsRowsAndIsNeverOverwritten()
    {
        using var stop = new CancellationTokenSource();
        int onDisk = 0;
        void Progress(double share)
        {
            if (share >= 0.05)
            {
                // What a kill at this moment would leave.
                using var reader = new StreamReader(
                    File.Open(workspace.PathOf("out/runs.csv"), FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
                onDisk = reader.ReadToEnd().Count(letter => letter == '\n') - 1;
                stop.Cancel();
            }
        }

        new Sweep(Plan("paper-3", 100, ""), workspace.PathOf("out")).Fly(jobs: 1, Progress, stop.Token);
        (int code, _, string error) = Sweep("out", "paper-3");

        Assert.Equal((5, 5, ExitCode.BadInput), (onDisk, Rows("out").Length, code));
        Assert.Contains("5 of 100 runs", workspace.Read("out/report.html"));
        Assert.Contains("already holds a sweep", error);
    }

    [Fact]
    public void TheHardwareIsMarkedOnlyOnThePapersOwnExperiment()
    {
        Sweep("out", Words("paper-6 --mode averaged --runs 1 --vary gains.beta_s=7.38,9"));

        string json = workspace.Read("out/report.html").Split("application/json\">")[1].Split("</script>")[0];
        JsonNode settling = JsonNode.Parse(json)!["data"]!;
        Assert.Equal($"[{string.Join(',', Rows("out").Select(row => row["settling_s"]))}]", settling[0]!["median"]!.ToJsonString());
        Assert.Equal("[25.4,null]", settling[1]!["x"]!.ToJsonString());
    }

    [Fact]
    public void ThePageIsRebuiltFromTheRowsThatAKillLeft()
    {
        Sweep("out", Words("paper-3 --mode averaged --runs 3 --duration 40 --vary link.goal_m=0.45,0.21"));
        string[] medians = Medians();
        File.Delete(workspace.PathOf("out/report.html"));

        Assert.Equal(ExitCode.Success, Workspace.Eas("report", workspace.PathOf("out")).Code);
        Assert.Equal(medians, Medians());
        Assert.Contains("goal-too-close, in 3 of 6 runs", workspace.Read("out/report.html"));

        File.WriteAllLines(workspace.PathOf("out/runs.csv"), workspace.Lines("out/runs.csv")[..3]);
        Workspace.Eas("report", workspace.PathOf("out"));
        Assert.Contains("2 of 6 runs that had finished", workspace.Read("out/report.html"));

        string[] Medians() => workspace.Read("out/report.html").Split("<table")[1].Split("</table>")[0].Split("<tr");
    }

    [Fact]
    public void WhatIsChosenForAChainFollowsWhatIsVaried()
    {
        Assert.Equal(
            [1.66, 2.33], Plan("chain-5", 1, "hardware.supply_v=40,56").Cases().Select(each => each.Experiment.CurrentLimitA));
        Assert.Equal(
            [20, 10, 30, 40], Plan("chain-5", 1, "link.2.frequency_hz=10").Cases()[0].Experiment.Links.Select(link => link.FrequencyHz));
    }

    [Theory]
    [InlineData("paper-5 --vary goal_change.goals_m=0.5 --duration 65", "1 of the runs that settled to their first goals ended away")]
    [InlineData("paper-5 --vary goal_change.goals_m=0.9 --duration 400 --plant-set friction_n_s_m=1", "coil-hot")]
    [InlineData("chain-5 --vary link.4.frequency_hz=10 --vary link.1.frequency_hz=10", "leftover force of up to")]
    public void WhatTheMediansWouldHideIsSaid(string options, string said) =>
        Assert.Contains(said, Sweep("out", Words($"{options} --mode averaged --runs 1")).Out);

    [Fact]
    public void ABoxHasInterpolatedQuartilesAndTheFullRange() =>
        Assert.Equal(new Box(1, 1.75, 2.5, 27.25, 100), Box.Of([3, null, 1, 100, 2]));

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static SweepPlan Plan(string name, int runs, string axes) => new(
        [ExperimentSource.Load(name)], new SimulationSettings { Plant = Plant.BenchName, Seed = 1 }, runs, Averaged: true,
        [.. Words(axes).Select(SweepAxis.Parse)]);

    private (int Code, string Out, string Error) Sweep(string folder, params string[] words) =>
        Workspace.Eas(["sweep", .. words, "--out", workspace.PathOf(folder)]);

    private Dictionary<string, string>[] Rows(string folder)
    {
        string[][] lines = [.. workspace.Lines($"{folder}/runs.csv").Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
