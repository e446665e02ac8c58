using System.Globalization;
using System.Text.Json;

namespace Eas.Cli.Tests;

public sealed class SimCommandTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void ARunLeavesTheFilesThatScriptsRelyOn()
    {
        (int code, string output, _) = Sim("run", "paper-6", "--duration", "8", "--waveform", "--start", "0.4,0.5", "--goal", "0.41,0.52");

        Assert.Equal(0, code);
        Assert.Contains("Peak coil force mN", output, StringComparison.Ordinal);
        Assert.StartsWith(
            "time_s,unit,neighbor,state,range_m,gap_m,gap_rate_m_s,goal_m,current_a,force_n,",
            work.Read("run/telemetry.csv"),
            StringComparison.Ordinal);
        Assert.Equal(["time_s,x1_m,x2_m,x3_m", "0.0,0.400000,0.000000,0.900000"], work.Lines("run/truth.csv")[..2]);
        Assert.Equal(1 + 81, work.Lines("run/truth.csv").Length);
        Assert.Equal("time_s,current1_a,current2_a,current3_a", work.Lines("run/waveform.csv")[0]);
        Assert.Equal(1 + 16_001, work.Lines("run/waveform.csv").Length);
        Assert.Contains("<html", work.Read("run/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void ACoastLengthensTheTruthAndChangesNoMetric()
    {
        Sim("plain", "paper-1", "--duration", "9");
        Sim("coasted", "paper-1", "--duration", "9", "--coast", "6.5", "--waveform");
        string Metrics(string run) => JsonDocument.Parse(work.Read($"{run}/summary.json")).RootElement.GetProperty("metrics").GetRawText();

        Assert.StartsWith("9.0,", work.Lines("plain/truth.csv")[^1], StringComparison.Ordinal);
        Assert.StartsWith("15.5,", work.Lines("coasted/truth.csv")[^1], StringComparison.Ordinal);
        Assert.Equal(1 + 31_001, work.Lines("coasted/waveform.csv").Length);
        Assert.Equal(Metrics("plain"), Metrics("coasted"));
        Assert.Contains(",braking,", work.Read("plain/telemetry.csv"), StringComparison.Ordinal);
        Assert.Contains("--coast 6.5", work.Read("coasted/report.html"), StringComparison.Ordinal);
        Assert.Equal(0, Workspace.Eas("export", work.PathOf("coasted")).Code);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("1,5")]
    [InlineData("NaN")]
    [InlineData("0.05")]
    public void ABadCoastIsRefused(string text)
    {
        (int code, _, string error) = Sim("run", "paper-1", $"--coast={text}");
        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains("--coast: must be 0 to 86400 s in steps of 0.1", error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheSameSeedGivesTheSameFilesInAnyLocale()
    {
        Sim("a", "paper-8", "--duration", "8", "--seed", "5");
        Sim("c", "paper-8", "--duration", "8", "--seed", "6");
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        Sim("b", "paper-8", "--duration", "8", "--seed", "5");

        Assert.Equal(work.Read("a/telemetry.csv"), work.Read("b/telemetry.csv"));
        Assert.Equal(work.Read("a/truth.csv"), work.Read("b/truth.csv"));
        Assert.NotEqual(work.Read("a/truth.csv"), work.Read("c/truth.csv"));
    }

    [Theory]
    [InlineData("--fault", "sensor-frozen:1@6", "fault", "sensor-frozen")]
    [InlineData("--plant-set", "radio_loss=1", "refused", "no-answer")]
    public void AFailedRunExitsWithThreeAndKeepsItsFiles(string option, string value, string status, string reason)
    {
        (int code, _, string error) = Sim("run", "paper-3", "--duration", "10", option, value);

        Assert.Equal(3, code);
        Assert.Contains(reason, error, StringComparison.Ordinal);
        JsonElement outcome = JsonElement.Parse(work.Read("run/summary.json")).GetProperty("outcome");
        Assert.Equal((status, reason), (outcome.GetProperty("status").GetString(), outcome.GetProperty("reason").GetString()));
        Assert.Contains(reason, work.Read("run/events.csv"), StringComparison.Ordinal);
        Assert.Contains(reason, work.Read("run/report.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--plant", "moon", "ideal or bench")]
    [InlineData("--seed", "1.5", "whole number")]
    [InlineData("--plant-set", "force_scal=1", "force_scale")]
    [InlineData("--plant-set", "radio_loss=2", "0 to 1")]
    [InlineData("--plant-set", "cpu_scale=NaN", "0.1 to 100")]
    [InlineData("--plant-set", "radio_loss", "KEY=VALUE")]
    [InlineData("--fault", "hang", "KIND:UNIT@START")]
    [InlineData("--fault", "hnag:1@5", "hang")]
    [InlineData("--fault", "hang:3@5", "one of 1, 2")]
    [InlineData("--fault", "hang:1@500", "0 to 135")]
    [InlineData("--fault", "hang:1@5+-1", "length")]
    [InlineData("--goal", "0.4,0.5", "one gap per link")]
    [InlineData("--sead", "1", "--sead")]
    public void BadInputExitsWithTwoAndOneLineAndLeavesNoFolder(string option, string value, string cause)
    {
        (int code, _, string error) = Sim("run", "paper-3", option, value);

        Assert.Equal(2, code);
        Assert.Contains(cause, Assert.Single(error.Trim().Split('\n')), StringComparison.Ordinal);
        Assert.False(Directory.Exists(work.PathOf("run")));
    }

    [Fact]
    public void AWrittenOutExperimentFliesAsTheBuiltInOneAndIsNeverOverwritten()
    {
        string file = work.PathOf("[red]mine.toml");

        Assert.Equal(0, Workspace.Eas("experiment", "paper-2", "--out", file).Code);
        Assert.Equal(2, Workspace.Eas("experiment", "paper-1", "--out", file).Code);
        Assert.Contains("[red]mine", Sim("a", file).Out, StringComparison.Ordinal);
        Sim("b", "paper-2");
        Assert.Equal(work.Read("b/telemetry.csv"), work.Read("a/telemetry.csv"));
        Assert.Equal(2, Sim("b", "paper-1").Code);
    }

    private (int Code, string Out, string Error) Sim(string folder, params string[] args) =>
        Workspace.Eas(["sim", .. args, "--out", work.PathOf(folder)]);
}
