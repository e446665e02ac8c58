using Eas.Experiments;
using Eas.Live;
using Eas.Runs;
using PuppeteerSharp;

namespace Eas.Cli.Tests.Live;

public class LiveBrowserTests
{
    [SkippableFact]
    public async Task TheOperatorChangesAGoalAndStopsTheRun()
    {
        await using IBrowser browser = await Chromium.LaunchAsync();
        using var workspace = new Workspace();
        using var tool = new LiveTool("sim", "paper-6", "--out", workspace.PathOf("run"));
        IPage page = await browser.NewPageAsync();
        List<string> errors = [];
        page.PageError += (_, error) => errors.Add(error.Message);
        await page.GoToAsync(await tool.AddressAsync());
        await page.ShowsAsync("#links", "0.420");
        Assert.Equal("SIMULATED", await page.TextAsync("#source"));

        await page.TypeAsync("input", "0.1\n");
        await page.ShowsAsync("#answer", "must be 0.275 to 1 m");
        await page.Keyboard.PressAsync("Backspace");
        await page.Keyboard.PressAsync("Backspace");
        await page.TypeAsync("input", ",39");
        await page.ClickAsync("#send");
        await page.ShowsAsync("#links", "→ 0.390");
        await page.TypeAsync("#links tr:nth-child(2) input", "0.47\n");
        await page.ShowsAsync("#links tr:nth-child(2) td:nth-child(3):not(.warning)", "0.470");
        await page.ShowsAsync("#links td:nth-child(3):not(.warning)", "0.390");
        await page.ClickAsync("#stop");
        await page.ShowsAsync("#status", "Ended: stopped");

        Assert.Equal(ExitCode.RunFailed, await tool.Exit);
        Assert.Contains("operator-stop", await page.TextAsync("#detail"));
        Assert.Equal(3, workspace.Lines("run/events.csv").Count(line => line.Contains("ground-stop")));
        Assert.Contains(workspace.Lines("run/events.csv"), line => line.Contains("goal-change") && line.Contains("0.39 m, 0.45 m"));
        Assert.Contains(workspace.Lines("run/events.csv"), line => line.Contains("goal-change") && line.Contains("0.39 m, 0.47 m"));
        Assert.Contains("live_goal_changes", workspace.Read("run/summary.json"));
        Assert.Contains("cannot be repeated exactly", workspace.Read("run/report.html"));
        Assert.Empty(errors);
    }

    [SkippableFact]
    public async Task ATrialShowsItsWayToTheStartAndItsReportOutlivesTheTool()
    {
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await browser.NewPageAsync();
        using var workspace = new Workspace();
        using var served = new ServedRig();
        served.Place(0.425);
        var loaded = new TaskCompletionSource();
        using var tool = new LiveTool(
            loaded.Task, "run", "paper-3", "--port", served.Port, "--yes", "--trials", "1", "--duration", "6", "--start-tolerance", "8",
            "--out", workspace.PathOf("series"));
        await page.GoToAsync(await tool.AddressAsync());
        loaded.SetResult();

        await page.ShowsAsync("#links .warning", "(start 0.400)");
        await page.ShowsAsync("#trial", "Trial 1 of 1");
        await page.ShowsAsync("#detail", "Flying to the start");
        await page.ShowsAsync("#status", "Running");
        Assert.NotNull(await page.QuerySelectorAsync("#send:disabled"));
        await page.ShowsAsync("#report[href]", "Open the report");
        Assert.Equal(ExitCode.Success, await tool.Exit);
        Assert.Equal(0.4, served.Server.Starts[^1].GapsM[0], 0.008);

        await page.ClickAsync("#report");
        ITarget opened = await browser.WaitForTargetAsync(target => target.Url.StartsWith("blob:", StringComparison.Ordinal));
        IPage report = await opened.PageAsync();
        await report.ShowsAsync("h1", "Trials of paper-3");
        await report.ShowsAsync("figure .xtitle", "Settling");
    }

    [SkippableFact]
    public async Task TextStaysTextEscapeStopsAndALostToolShows()
    {
        const string Markup = "</h1><img src=x><b>A & B</b>";
        await using IBrowser browser = await Chromium.LaunchAsync();
        Experiment experiment = ExperimentSource.Load("paper-6") with { Name = Markup, Description = Markup };
        using var live = new LivePage(experiment, RunSource.Hardware, 0, CancellationToken.None);
        IPage page = await browser.NewPageAsync();
        await page.GoToAsync(live.Address.ToString());
        await page.ShowsAsync("#status", "Getting ready");

        Assert.Equal([Markup, Markup], [await page.TextAsync("#name"), await page.TextAsync("#description")]);
        Assert.Null(await page.QuerySelectorAsync("img, b"));

        await page.Keyboard.PressAsync("Escape");
        await Assert.ThrowsAsync<TaskCanceledException>(() => Task.Delay(Chromium.PatienceMs, live.Stop));

        await page.SetOfflineModeAsync(true);
        await page.ShowsAsync("#status", "No contact");
        await page.SetOfflineModeAsync(false);
        await page.ShowsAsync("#status", "Getting ready");
    }
}
