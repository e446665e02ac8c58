using System.Globalization;
using System.Text.Json.Nodes;
using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class ReplayCommandTests : IDisposable
{
    private readonly SavedRun run = new();

    public void Dispose() => run.Dispose();

    [Theory]
    [InlineData("paper-6 --duration 12", "")]
    [InlineData("paper-8 --duration 20 --controller fast", "")]
    [InlineData("paper-5 --duration 64 --controller fast", "")]
    [InlineData("paper-3 --duration 9 --fault amplifier-fault:1@7", "amplifier-fault")]
    [InlineData("paper-1 --start 0.29 --duration 30", "too-close")]
    public void ACompleteLogReplaysExactly(string flight, string reason)
    {
        string folder = Fly(flight.Split(' '));
        Assert.Equal(reason, RunFolder.Open(folder).ReadSummary().Outcome.Reason);
        Assert.Contains("Exact. ", Workspace.Eas("replay", folder).Out);
    }

    [Fact]
    public void GoalsThatOnlyTheLogKnowsAreFollowed()
    {
        string experiment = run.PathOf(RunFolder.ExperimentFile);
        File.AppendAllText(experiment, "\n[[goal_change]]\ntime_s = 0.4\ngoals_m = [0.35]\n");
        string folder = Fly(experiment);
        string path = Path.Combine(folder, RunFolder.SummaryFile);
        JsonNode summary = JsonNode.Parse(File.ReadAllText(path))!;
        summary["experiment"]!["goal_changes"]!.AsArray().RemoveAt(0);
        File.WriteAllText(path, summary.ToJsonString());
        Assert.Contains("Exact. ", Workspace.Eas("replay", folder).Out);
    }

    [Theory]
    [InlineData(",1.0134,", ",1.0135,", "Unit 1 towards 2 at 0.2 s: current_a is 1.0135 in the log and 1.0134 in the replay.")]
    [InlineData(",0.400600,", ",0.400700,", "Unit 1 towards 2 at 0.1 s: gap_m is 0.399844 in the log")]
    public void AnEditedLogIsAMismatch(string old, string text, string words)
    {
        run.Replace("telemetry.csv", old, text);
        (int code, string output, _) = Workspace.Eas("replay", run.Root);
        Assert.Equal(ExitCode.Mismatch, code);
        Assert.Contains(words, output);
    }

    [Fact]
    public void ExactnessEndsAtALostRowAndNoRowIsInvented()
    {
        run.LoseRow("0.3,1,2");
        (int code, string output, _) = Workspace.Eas("replay", run.Root, "--out", run.Root);
        Assert.Equal(0, code);
        Assert.Contains("Exact until rows were lost", output);
        Assert.Matches(@"unit-1 +5 +1 +0\.3 +2 ", output);
        Assert.Matches(@"unit-2 +6 +0 +0 +0 ", output);
        Assert.Equal(12, File.ReadAllLines(run.PathOf("replay.csv")).Length);
        Assert.DoesNotContain("\n0.3,1,2,", run.Read("replay.csv"));
    }

    [Theory]
    [InlineData("paper-6 --duration 15 --plant-set radio_loss=0.2")]
    [InlineData("paper-6 --duration 15 --plant-set radio_loss=0.2 --controller fast")]
    [InlineData("paper-8 --duration 8 --plant-set cpu_scale=4 --controller fast")]
    [InlineData("paper-3 --duration 9 --plant-set radio_loss=0.2 --fault amplifier-fault:1@7")]
    [InlineData("chain-5 --duration 150 --controller fast")]
    public void LostPeriodsAreFetchedSoThatAnEditInTheLastCommandIsFound(string flight)
    {
        string folder = run.PathOf("lossy");
        Workspace.Eas(["sim", .. flight.Split(' '), "--out", folder]);
        Assert.NotEmpty(RunFolder.Open(folder).ReadRecovered());
        Assert.Contains("Exact. ", Workspace.Eas("replay", folder).Out);

        string path = Path.Combine(folder, RunFolder.TelemetryFile);
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        int current = Array.IndexOf(rows[0], "current_a");
        string[] last = rows.Last(row => row[current] != "0.0000");
        last[current] = FormattableString.Invariant($"{double.Parse(last[current], CultureInfo.InvariantCulture) + 0.01}");
        File.WriteAllLines(path, rows.Select(cells => string.Join(',', cells)));
        Assert.Equal(ExitCode.Mismatch, Workspace.Eas("replay", folder).Code);
    }

    [Fact]
    public void ALossBeforeControlStartsIsNotCalledExact()
    {
        string folder = run.PathOf("lossy");
        Workspace.Eas("sim", "paper-3", "--duration", "8", "--plant-set", "radio_loss=0.2", "--out", folder);
        File.Delete(Path.Combine(folder, RunFolder.RecoveredFile));

        Assert.Contains("No command checked.", Workspace.Eas("replay", folder).Out);
    }

    [Fact]
    public void AGainThatTheRunsControllerLacksIsRefused()
    {
        (int code, _, string error) = Workspace.Eas("replay", Fly("paper-3", "--controller", "fast", "--duration", "1"), "--beta", "5");

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains("--beta: the run flew with the fast controller, which has no gains", error);
    }

    [Fact]
    public void AQuarterOfTheSpringHalvesTheFirstCurrent()
    {
        Assert.Contains("Open loop. With alpha 0.00395 in place of 0.0158", Workspace.Eas("replay", run.Root, "--alpha", "0.00395").Out);
        Assert.Contains("\n0.2,1,2,1.0134,0.506", run.Read("replay.csv"));
        Assert.Contains("Open loop", run.Read("replay.html"));
        Assert.Contains("--beta: must be 0 to 30 s", Workspace.Eas("replay", run.Root, "--beta", "1,5").Error);
    }

    [Theory]
    [InlineData("3.804", ExitCode.Success)]
    [InlineData("4.2", ExitCode.Mismatch)]
    public void AUnitFileSetsTheMass(string massKg, int code)
    {
        using var shipped = new StreamReader(typeof(Boards.UnitCatalog).Assembly.GetManifestResourceStream("boards/unit-1.toml")!);
        File.WriteAllText(run.PathOf("ours.toml"), shipped.ReadToEnd().Replace("3.804", massKg));
        Assert.Equal(code, Workspace.Eas("replay", run.Root, "--unit", run.PathOf("ours.toml")).Code);
    }

    private string Fly(params string[] flight)
    {
        (int code, _, string error) = Workspace.Eas(["sim", .. flight, "--plant-set", "radio_loss=0", "--out", run.PathOf("flown")]);
        Assert.True(code != ExitCode.BadInput, error);
        return run.PathOf("flown");
    }
}
