using Eas.Analysis;
using Eas.Boards;
using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class FlatTopTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    // The weak unit slows its link's crossing, and the gain falls from 1.59 to 1.37. Only the run's folder tells of that.
    [Fact]
    public void ARunOfUnlikeUnitsReplaysExactlyAndShowsTheTrueForce()
    {
        UnitDescription shipped = UnitCatalog.Shipped(2);
        File.WriteAllText(work.PathOf("weak.toml"), UnitText.Of(shipped with { Coil = shipped.Coil with { InductanceHenries = 0.11 } }));
        string run = work.PathOf("run");
        (int code, string output, _) = Workspace.Eas(
            "sim", "paper-5", "--controller", "fast", "--tones", "flat", "--duration", "20",
            "--unit", work.PathOf("weak.toml"), "--out", run);

        Assert.Equal(ExitCode.Success, code);
        Assert.Matches(@"1-2 +20 .* 13\.6 +1\.3[67]", output);
        Assert.Contains("tones = \"flat\"", work.Read($"run/{RunFolder.ExperimentFile}"));
        Assert.Contains("flat-topped tones", work.Read($"run/{RunFolder.ReportFile}"));
        Assert.Contains("Exact. ", Workspace.Eas("replay", run).Out);
        Assert.Equal(1, new Identification(RunFolder.Open(run), []).ForceScale.Value, 0.05);
    }

    [Theory]
    [InlineData("paper", "10 20 40 80", "1.9 A")]
    [InlineData("fast", "10 20 40 10", "2.35 A")]
    public void PlanChoosesFrequenciesWhoseHarmonicsDoNotMeet(string controller, string hertz, string limit)
    {
        (int code, string output, _) = Workspace.Eas("plan", "chain-5", "--tones", "Flat", "--controller", controller);

        Assert.Equal(ExitCode.Success, code);
        Assert.Contains($"flat tops of up to {limit}", output);
        Assert.Matches(string.Join(@".*\n", hertz.Split(' ').Select((each, link) => $" {link + 1}-{link + 2} .* {each} ")), output);
    }

    [Theory]
    [InlineData("flat", 10, 30, "Flat tops of 10 and 30 Hz both hold 30 Hz")]
    [InlineData("flat", 50, 30, "Flat tops of 30 and 50 Hz both hold 150 Hz")]
    [InlineData("flat", 10, 80, "half a cycle of 80 Hz lasts only 6.25 ms. Use lower frequencies, or set current_limit_a = 1.9.")]
    [InlineData("square", 10, 20, "line 3")]
    public void PlanRefusesWithTheReason(string tones, int firstHz, int secondHz, string reason)
    {
        string Link(int hertz) => $"[[link]]\nfrequency_hz = {hertz}\nstart_m = 0.4\ngoal_m = 0.45\n";
        File.WriteAllText(work.PathOf("trio.toml"), $"format = 1\nunits = [1, 2, 3]\ntones = \"{tones}\"\n{Link(firstHz)}{Link(secondHz)}");
        (int code, _, string error) = Workspace.Eas("plan", work.PathOf("trio.toml"));

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(reason, error);
    }

    [Fact]
    public void ASweepComparesTheShapes()
    {
        Assert.Equal(ExitCode.Success, Workspace.Eas(
            "sweep", "paper-7", "--controller", "fast", "--vary", "tones=sine,flat", "--runs", "1", "--mode", "averaged",
            "--out", work.PathOf("sweep")).Code);

        string[][] rows = [.. work.Lines("sweep/runs.csv").Select(line => line.Split(','))];
        string Cell(int row, string column) => rows[row][Array.IndexOf(rows[0], column)];
        double SettlingS(int row) => double.Parse(Cell(row, "settling_s"), System.Globalization.CultureInfo.InvariantCulture);
        Assert.Equal(("sine", "flat"), (Cell(1, "tones"), Cell(2, "tones")));
        Assert.InRange(SettlingS(1) - SettlingS(2), 1, 4);
    }

    [Fact]
    public void BenchDrivesFlatTopsAndJudgesTheirSamplesOnlyAsSuch()
    {
        using var rig = new ServedRig(settings: new()
        {
            Plant = Simulator.Plant.BenchName,
            Seed = 1,
            PlantSettings = Simulator.PlantSetting.Parse(["current_sensor=1"]),
        });
        string driven = Workspace.Eas(
            "bench", "--port", rig.Port, "--unit", "1", "--tone", "10:2", "--tones", "flat", "--duration", "3", "--yes",
            "--out", work.PathOf("out")).Out;
        string Again(string tones) =>
            Workspace.Eas("bench", work.PathOf("out/samples.csv"), "--tone", "10:2", "--tones", tones, "--out", work.PathOf(tones)).Out;

        Assert.Contains("\"tone_shape\": \"flat\"", work.Read("out/bench.json"));
        Assert.Matches("Distortion, % +pass", driven);
        Assert.Matches("Distortion, % +pass", Again("flat"));
        Assert.Matches("Distortion, % +FAIL", Again("sine"));
    }
}
