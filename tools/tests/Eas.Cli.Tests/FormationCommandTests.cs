using System.Globalization;
using System.Text.Json.Nodes;
using PuppeteerSharp;

namespace Eas.Cli.Tests;

public sealed class FormationCommandTests : IDisposable
{
    private readonly Workspace work = new();

    [Fact]
    public void ARunIsRepeatedFromItsResolvedFileAndNeverOverwritten()
    {
        Assert.Equal(0, Sim("a", "Tetrahedron", "--seed", "7", "--duration", "60").Code);
        Sim("b", work.PathOf("a/resolved-experiment.toml"));
        Sim("c", "tetrahedron", "--duration", "60");

        Assert.Contains("already holds a run", Sim("a", "ring-100").Error);
        Assert.All(["positions.csv", "links.csv", "history.csv", "summary.json"], file =>
            Assert.Equal(work.Read($"a/{file}"), work.Read($"b/{file}")));
        Assert.NotEqual(work.Read("a/positions.csv"), work.Read("c/positions.csv"));

        double[][] last = [.. work.Lines("a/positions.csv")[^4..].Select(Numbers)];
        Assert.All(last, row => Assert.Equal(60, row[0]));
        Assert.Equal(-0.32, last[1][4] - last[0][4], 1e-4);
        Assert.DoesNotContain("Not settled", work.Read("a/report.html"));
        Assert.Equal("completed", (string?)Summary("a")["outcome"]!["status"]);
    }

    [Fact]
    public void AFileOfTheUsersIsNotOverwrittenEither()
    {
        Directory.CreateDirectory(work.PathOf("a"));
        File.WriteAllText(work.PathOf("a/links.csv"), "mine");

        Assert.Equal(2, Sim("a", "tetrahedron").Code);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(work.PathOf("a")))));
    }

    [Fact]
    public void ALongRunKeepsBoundedFilesAndItsPeaks()
    {
        Sim("a", "tetrahedron", "--duration", "10000");

        Assert.InRange(work.Lines("a/positions.csv").Length, 2000, 2410);
        Assert.InRange(work.Lines("a/history.csv").Length, 2000, 2403);
        double peakV = (double)Summary("a")["metrics"]!["peak_voltage_v"]!;
        Assert.Equal(peakV, work.Lines("a/history.csv")[1..].Max(row => Numbers(row)[4]), 0.01);
    }

    [Fact]
    public void ACollisionExitsWith3AndLeavesAReport()
    {
        (int code, _, string error) = Sim("a", Edited("velocity_m_s = [0, 0, 0]", "velocity_m_s = [-0.2, 0, 0]"));

        Assert.Equal(3, code);
        Assert.Contains("Satellites 1 and 3 touched", error);
        Assert.Contains("Fault: collision", work.Read("a/report.html"));
    }

    [Fact]
    public void CtrlCLeavesAStoppedRun()
    {
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, Interactive: false, new CancellationToken(canceled: true));

        Assert.Equal(3, EasTool.Run(["sim", "ring-100", "--out", work.PathOf("a")], terminal));
        Assert.Equal("stopped", (string?)Summary("a")["outcome"]!["status"]);
    }

    [Fact]
    public void TheReportIsRebuiltAlsoFromATornRun()
    {
        Sim("a", "tetrahedron", "--duration", "2");
        string report = work.Read("a/report.html");
        Assert.Contains("Not settled", report);
        File.Delete(work.PathOf("a/report.html"));
        Assert.Equal(0, Workspace.Eas("report", work.PathOf("a")).Code);
        Assert.Equal(report, work.Read("a/report.html"));

        File.WriteAllText(work.PathOf("a/summary.json"), work.Read("a/summary.json").Replace("\"completed\"", "\"incomplete\""));
        File.WriteAllText(work.PathOf("a/positions.csv"), work.Read("a/positions.csv")[..^15]);
        Assert.Equal(0, Workspace.Eas("report", work.PathOf("a")).Code);
        Assert.Contains("\"timeS\":1.9,", work.Read("a/report.html"));
        Assert.DoesNotContain("\"timeS\":2,", work.Read("a/report.html"));
        Assert.Contains("Only eas report opens it", Workspace.Eas("replay", work.PathOf("a")).Error);
    }

    [Theory]
    [InlineData("--plant", "bench")]
    [InlineData("--controller", "fast")]
    [InlineData("--goal", "0.4")]
    [InlineData("--fault", "hang:1@2")]
    [InlineData("--waveform")]
    public void TheTracksOptionsAreRefused(params string[] option)
    {
        (int code, _, string error) = Sim("a", ["tetrahedron", .. option]);

        Assert.Equal(2, code);
        Assert.StartsWith($"eas: {option[0]}: does not apply", error);
        Assert.False(Directory.Exists(work.PathOf("a")));
    }

    [Theory]
    [InlineData("rig")]
    [InlineData("sweep")]
    public void OtherCommandsPointToSim(string command) => Assert.All(["ring-100", Edited("120", "60")], formation =>
        Assert.Contains("Only eas sim flies it", Workspace.Eas(command, formation).Error));

    [Fact]
    public void TheFormationsAreListed() =>
        Assert.Matches("(?s)paper-1 .*ring-100 .*tetrahedron ", Workspace.Eas("experiment").Out);

    [SkippableFact]
    public async Task TheViewDrawsAndTurnsAndANameStaysText()
    {
        const string Name = "</script><b>x";
        Sim("a", Edited("format = 1", $"format = 1\nname = \"{Name}\""), "--duration", "30");
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await browser.NewPageAsync();
        List<string> errors = [];
        page.PageError += (_, error) => errors.Add(error.Message);
        await page.GoToAsync(new Uri(work.PathOf("a/report.html")).AbsoluteUri, Chromium.PatienceMs);
        Task<string> PictureAsync() => page.EvaluateExpressionAsync<string>("document.querySelector('canvas').toDataURL()");

        List<string> pictures = [await PictureAsync()];
        await page.Mouse.MoveAsync(300, 450);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(380, 470);
        await page.Mouse.UpAsync();
        pictures.Add(await PictureAsync());
        foreach (string control in (string[])["canvas", "input"])
        {
            await page.FocusAsync(control);
            await page.Keyboard.PressAsync("ArrowLeft");
            pictures.Add(await PictureAsync());
        }

        Assert.Equal(4, pictures.Distinct().Count());
        Assert.Equal(Name, await page.TextAsync("h1"));
        Assert.Empty(errors);
    }

    public void Dispose() => work.Dispose();

    private static double[] Numbers(string row) =>
        [.. row.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

    private JsonNode Summary(string folder) => JsonNode.Parse(work.Read($"{folder}/summary.json"))!;

    private string Edited(string from, string to)
    {
        File.WriteAllText(work.PathOf("mine.toml"), Workspace.Eas("experiment", "tetrahedron").Out.Replace(from, to));
        return work.PathOf("mine.toml");
    }

    private (int Code, string Out, string Error) Sim(string folder, params string[] args) =>
        Workspace.Eas(["sim", .. args, "--out", work.PathOf(folder)]);
}
