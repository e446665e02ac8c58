using System.Text;
using System.Text.RegularExpressions;
using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class SavedRunTests : IDisposable
{
    private readonly SavedRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void AFolderOfFormatOneOpensWhole()
    {
        RunSummary summary = run.Folder.ReadSummary();
        Assert.Equal((1, RunStatus.Completed, 0.45), (summary.Format, summary.Outcome.Status, summary.Experiment.Links[0].GoalM));
        Assert.Equal(0.399408, summary.Metrics!.Estimate(1, 2)!.Legs[0].FinalGapM);
        TelemetryRow[] rows = [.. run.Folder.ReadTelemetry()];
        Assert.Equal((12, 0.40095, -1.015, 257), (rows.Length, rows[5].RangeM, rows[5].CurrentA, rows[5].SyncOffsetUs));
        Assert.Equal([-0.000048, 0.400043], run.Folder.ReadTruth([1, 2]).Last().PositionsM);
        Assert.Equal(["stopped", "stopped"], run.Folder.ReadEvents().Select(happened => happened.Name));
        Assert.Equal(0, Workspace.Eas("report", run.Root).Code);
        Assert.Contains("A run small enough to keep", run.Read("report.html"));
        Assert.Equal(0.6, Experiments.ExperimentSource.Load(run.PathOf(RunFolder.ExperimentFile)).DurationS);
    }

    [Theory]
    [InlineData("utf-8", "", ",", ".", "\r\n")]
    [InlineData("utf-16", "", "\t", ",", "\r\n")]
    [InlineData("utf-16BE", "", ",", ".", "\r")]
    [InlineData("utf-8", "sep=;\nTuesday's run;;\n;;\n", ";", ",", "\n")]
    public void AFileSavedAgainReadsTheSame(string encoding, string title, string separator, string mark, string lineEnd)
    {
        TelemetryRow[] original = [.. run.Folder.ReadTelemetry()];
        string text = run.Read("telemetry.csv").TrimEnd().Replace(",", separator).Replace(".", mark).Replace("\n", lineEnd);
        File.WriteAllText(run.PathOf("telemetry.csv"), title + text, Encoding.GetEncoding(encoding));
        Assert.Equal(original, run.Folder.ReadTelemetry());
    }

    [Theory]
    [InlineData("report", ",93888,", ",93.888,", "thousands separator")]
    [InlineData("report", ",0.399844,", ",399.844,", "thousands separator")]
    [InlineData("report", ",0.399844,", ",\"0,399844\",", "line 4: gap_m is \"0,399844\", but earlier numbers")]
    [InlineData("report", "0.1,1,2,running", "0.1,1,2,runing", "state must be")]
    [InlineData("report", "0.3,1,2,", "0.0,1,2,", "Sort the rows")]
    [InlineData("replay", "0.3,1,2,", "0.0,1,2,", "twice")]
    [InlineData("replay", "0.3,1,2,", "1e9,1,2,", "outside the run")]
    [InlineData("export", "0.3,1,2,", "0.3,1,5,", "no link")]
    public void ADoubtfulLogIsRefusedWithTheCause(string command, string old, string text, string cause)
    {
        run.Replace("telemetry.csv", old, text);
        (int code, _, string error) = Workspace.Eas(command, run.Root);
        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(cause, error);
    }

    [Fact]
    public void AnOverlayLabelsItsRunsShowsLossesAndLeavesTheReportAlone()
    {
        using var lab = new SavedRun();
        lab.Replace("summary.json", "\"source\": \"simulation\"", "\"source\": \"hardware\"");
        lab.Replace("summary.json", "\"tiny\"", "\"<b>lab</b>\"");
        lab.LoseRow("0.3,1,2");
        File.WriteAllText(run.PathOf("report.html"), "kept");
        Assert.Equal(0, Workspace.Eas("report", run.Root, lab.Root).Code);
        string page = run.Read("comparison.html");
        Assert.Contains("A: simulation", page);
        Assert.Contains("B: hardware", page);
        Assert.Contains("&lt;b&gt;lab&lt;/b&gt;", page);
        Assert.Contains("0.399844,0.39979,0.399601,", page);
        Assert.Contains("0.399844,0.39979,null,", page);
        Assert.Equal(ExitCode.BadInput, Workspace.Eas("report", run.Root, lab.Root, "--out", run.PathOf("report.html")).Code);
        Assert.Equal("kept", run.Read("report.html"));
    }

    [Fact]
    public void RunsWithoutASharedLinkAreRefused()
    {
        using var other = new SavedRun();
        File.WriteAllText(
            other.PathOf("summary.json"),
            Regex.Replace(other.Read("summary.json"), @"""units"": \[[^\]]*", @"""units"": [1, 3"));
        other.Replace("telemetry.csv", ",1,2,running", ",1,3,running");
        other.Replace("truth.csv", "x2_m", "x3_m");
        Assert.Contains("form no link that another", Workspace.Eas("report", run.Root, other.Root).Error);
    }

    [Fact]
    public void TheULogHasATopicPerLinkEndAndNoSampleForALostRow()
    {
        run.LoseRow("0.1,1,2");
        Assert.Equal(0, Workspace.Eas("export", run.Root).Code);
        List<(char Type, byte[] Body)> messages = ULogFile.Messages(run.PathOf("run.ulg"));
        Assert.Matches("^BI+F{3}A{3}D{18}L{2}$", string.Concat(messages.Select(message => message.Type)));
        ILookup<char, byte[]> bodies = messages.ToLookup(message => message.Type, message => message.Body);
        Assert.Equal(["unit1_to2", "unit2_to1", "truth"], bodies['A'].Select(body => Encoding.ASCII.GetString(body[3..])));
        int field = Array.IndexOf(Encoding.ASCII.GetString(bodies['F'].First()).Split(';'), "double current_a");
        byte[] second = bodies['D'].Where(body => body[0] == 0).ElementAt(1);
        Assert.Equal((200_000UL, 1.0134), (BitConverter.ToUInt64(second, 2), BitConverter.ToDouble(second, 2 + (8 * field))));
    }
}
