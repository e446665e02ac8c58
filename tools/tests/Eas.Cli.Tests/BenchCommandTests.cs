using System.Text.Json.Nodes;
using Eas.Simulator;
using PuppeteerSharp;

namespace Eas.Cli.Tests;

public sealed class BenchCommandTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void AGoodExportPassesAndItsResultsAreNeverReplaced()
    {
        string[] args =
            ["bench", Export(9, "<b>"), "--tone", "20:1", "--probe-scale", "10", "--reference", "2", "--out", work.PathOf("out")];
        (int code, string output, _) = Workspace.Eas(args);
        Assert.Equal(0, code);
        Assert.Contains("Verdict: pass", output);
        JsonNode result = JsonNode.Parse(work.Read("out/bench.json"))!;
        Assert.Equal((1, "file", "pass"), ((int)result["format"]!, (string?)result["origin"], (string?)result["verdict"]));
        Assert.Equal(0.25, (double)result["tones"]![0]!["amps_per_volt"]!, 1e-4);
        Assert.Equal("time_s,current_a,command_v", work.Lines("out/samples.csv")[0]);
        Assert.Contains("channel &lt;b&gt;", work.Read("out/bench.html"));

        (code, _, string error) = Workspace.Eas(args);
        Assert.Equal(2, code);
        Assert.Contains("already holds a bench test", error);
    }

    [Theory]
    [InlineData(0.8, "clipping")]
    [InlineData(0, "Almost no current")]
    public void AFailedVerdictExitsWithThree(double limitA, string cause)
    {
        (int code, string output, _) = Workspace.Eas(
            "bench", Export(limitA, "1"), "--tone", "20:1", "--probe-scale", "10", "--reference", "2", "--out", work.PathOf("out"));
        Assert.Equal(3, code);
        Assert.Contains(cause, output);
        Assert.Matches(limitA > 0 ? @"20 Hz +(20\.0|19\.9)\d\d +1\.000" : @"20 Hz +- +1\.000", output);
    }

    [SkippableFact]
    public async Task ARowThatFailsLooksUnlikeEveryRowThatPasses()
    {
        Workspace.Eas("bench", Export(0.8, "1"), "--tone", "20:1", "--probe-scale", "10", "--reference", "2", "--out", work.PathOf("out"));
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await browser.NewPageAsync();
        await page.GoToAsync(new Uri(work.PathOf("out/bench.html")).AbsoluteUri, Chromium.PatienceMs);
        Task<string[]> ColoursAsync(string word, string property) => page.EvaluateFunctionAsync<string[]>(
            "(word, property) => [...document.querySelectorAll('tbody tr')].filter(row => row.cells[1].textContent === word)"
                + ".map(row => getComputedStyle(row)[property])",
            word, property);

        foreach (string property in (string[])["color", "backgroundColor"])
        {
            (string[] failed, string[] passed) = (await ColoursAsync("FAIL", property), await ColoursAsync("pass", property));
            Assert.True(failed.Length > 0 && passed.Length > 0);
            Assert.Empty(failed.Intersect(passed));
        }
    }

    [Fact]
    public void AUnitIsFoundAsForFlashingAndItsFileIsNamed()
    {
        string[] args = ["bench", Export(9, "1"), "--tone", "20:1", "--channel", "1", "--probe-scale", "10", "--unit", "2"];

        // The tests run inside the checkout.
        Assert.Contains(Path.Combine("boards", "unit-2.toml"), Workspace.Eas([.. args, "--out", work.PathOf("out")]).Out);
    }

    [Theory]
    [InlineData("Say what is commanded")]
    [InlineData("decimal point", "--tone", "20:1,5")]
    [InlineData("in steps of 10", "--tone", "15:1")]
    [InlineData("given twice", "--tone", "20:1", "--tone", "20:0.5")]
    [InlineData("cannot be 0", "--tone", "20:1", "--probe-scale", "0")]
    [InlineData("Leave out --sample-rate", "--tone", "20:1", "--sample-rate", "500")]
    [InlineData("must be V, mV, A or mA", "--tone", "20:1", "--channel", "1", "--channel-unit", "ms")]
    [InlineData("To choose from: 1, 2", "--tone", "20:1", "--channel", "3")]
    [InlineData("no 10 Hz tone", "--tone", "10:1", "--reference", "2", "--probe-scale", "10")]
    public void BadOptionsAreNamedAndLeaveNoFolder(string cause, params string[] options)
    {
        (int code, _, string error) = Workspace.Eas(["bench", Export(9, "1"), "--out", work.PathOf("out"), .. options]);
        Assert.Equal(2, code);
        Assert.Contains(cause, error);
        Assert.False(Directory.Exists(work.PathOf("out")));
    }

    [Fact]
    public void AVirtualUnitThatClipsFailsThroughASerialPortAndStaysMarkedAsSimulated()
    {
        using var rig = new ServedRig(settings: new()
        {
            Plant = Plant.BenchName,
            Seed = 1,
            PlantSettings = PlantSetting.Parse(["current_sensor=1", "amplifier_clip_a=0.7"]),
        });
        string[] args = ["bench", "--port", rig.Port, "--unit", "1", "--tone", "20:1", "--duration", "2", "--out", work.PathOf("out")];
        Assert.Contains("nothing was driven", Workspace.Eas(args).Error);

        (int code, string output, string error) = Workspace.Eas([.. args, "--yes"]);
        Assert.Equal((3, ""), (code, error));
        Assert.Contains("clipping", output);
        Assert.Equal("simulated", (string?)JsonNode.Parse(work.Read("out/bench.json"))!["origin"]);
        Assert.Contains(
            "FAIL (simulated", Workspace.Eas("bench", work.PathOf("out/samples.csv"), "--tone", "20:1", "--out", work.PathOf("again")).Out);
    }

    private string Export(double limitA, string channel)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 1000).Select(n => (Time: n / 1000.0, Wanted: Math.Sin(Math.Tau * n / 50)))
            .Select(row => FormattableString.Invariant(
                $"{row.Time},{Math.Clamp(row.Wanted, -limitA, limitA) / 10:F6},{4 * row.Wanted:F6}"));
        File.WriteAllLines(work.PathOf("scope.csv"), [$"x-axis,{channel},2", "second,Volt,Volt", .. rows]);
        return work.PathOf("scope.csv");
    }
}
