using Eas.Experiments;
using Eas.Live;
using Eas.Runs;
using Eas.Simulator;
using Eas.Sweeps;
using PuppeteerSharp;

namespace Eas.Cli.Tests.Live;

/// <summary>The page must answer the operator. These flights take real time.</summary>
public sealed class LiveBrowserTests(SharedBrowser browser) : IClassFixture<SharedBrowser>, IAsyncLifetime
{
    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => browser.EndTestAsync();

    [SkippableFact]
    public async Task TheOperatorChangesAGoalAndStopsTheRun()
    {
        IPage page = await browser.NewTabAsync();
        using var workspace = new Workspace();
        using var tool = new LiveTool("sim", "paper-6", "--out", workspace.PathOf("run"));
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
        await page.TypeAsync("#links tr:nth-child(2) input", "0.47 m\n470\n");
        await page.ShowsAsync("#links tr:nth-child(2) td:nth-child(3):not(.warning)", "0.470");
        await page.ShowsAsync("#links td:nth-child(3):not(.warning)", "0.390");
        Assert.EndsWith("not 470.", await page.TextAsync("#answer.bad"));
        await page.TypeAsync("#links tr:nth-child(2) input", " mm\n");
        await page.ShowsAsync("#answer:not(.bad)", "");
        await page.ClickAsync("#stop");
        await page.ShowsAsync("#status", "Ended: stopped");

        Assert.Equal(ExitCode.RunFailed, await tool.Exit);
        Assert.Contains("operator-stop", await page.TextAsync("#detail"));
        Assert.Equal(3, workspace.Lines("run/events.csv").Count(line => line.Contains("ground-stop")));
        Assert.Contains(workspace.Lines("run/events.csv"), line => line.Contains("goal-change") && line.Contains("0.39 m, 0.45 m"));
        Assert.Contains(workspace.Lines("run/events.csv"), line => line.Contains("goal-change") && line.Contains("0.39 m, 0.47 m"));
        Assert.Contains("live_goal_changes", workspace.Read("run/summary.json"));
        Assert.Contains("cannot be repeated exactly", workspace.Read("run/report.html"));
    }

    [SkippableFact]
    public async Task StopAnswersTheQuestionAtTheTerminal()
    {
        IPage page = await browser.NewTabAsync();
        using var workspace = new Workspace();
        using var served = new ServedRig();
        using var tool = new LiveTool("run", "paper-3", "--port", served.Port, "--out", workspace.PathOf("run"));
        await page.GoToAsync(await tool.AddressAsync());
        await tool.Asked;
        await page.ClickAsync("#stop");

        await page.ShowsAsync("#status", "Ended: stopped");
        Assert.Contains("before any current flowed", await page.TextAsync("#detail"));
        Assert.Equal((ExitCode.RunFailed, false), (await tool.Exit, Path.Exists(workspace.PathOf("run"))));
        Assert.Contains("not started: STOP was pressed on the page", tool.ToString());
    }

    [SkippableFact]
    public async Task ASeriesShowsItsPastAndItsWayToTheStartAndItsReportOutlivesTheTool()
    {
        IPage page = await browser.NewTabAsync();
        using var workspace = new Workspace();
        FlyOneTrialAndStopTheSecond(workspace.PathOf("series"));
        using var served = new ServedRig();
        served.Place(0.425);
        var loaded = new TaskCompletionSource();
        using var tool = new LiveTool(
            loaded.Task, "run", "paper-3", "--port", served.Port, "--yes", "--trials", "2", "--duration", "6", "--start-tolerance", "8",
            "--resume", "--out", workspace.PathOf("series"));
        await page.GoToAsync(await tool.AddressAsync());
        loaded.SetResult();

        await page.ShowsAsync("#links .warning", "(start 0.400)");
        await page.ShowsAsync("#trial", "Trial 2 of 2 (again, after operator-stop), about 1 min left");
        await page.ShowsAsync("#detail", "Flying to the start");
        await page.ShowsAsync("#status", "Running");
        await page.ShowsAsync("#warnings .warning", "goal-not-reached In trial 1: Link 1-2");
        Assert.NotNull(await page.QuerySelectorAsync("#send:disabled"));
        await page.ShowsAsync("#report[href]", "Open the report");
        Assert.Equal(ExitCode.Success, await tool.Exit);
        Assert.Equal(0.4, served.Server.Starts[^1].GapsM[0], 0.008);

        await page.ClickAsync("#report");
        ITarget opened = await page.Browser.WaitForTargetAsync(target => target.Url.StartsWith("blob:", StringComparison.Ordinal));
        IPage report = await opened.PageAsync();
        await report.ShowsAsync("h1", "Trials of paper-3");
        await report.ShowsAsync("figure .xtitle", "Settling");
    }

    [SkippableFact]
    public async Task TextStaysTextEscapeStopsAndALostToolShows()
    {
        const string Markup = "</h1><img src=x><b>A & B</b>";
        Experiment experiment = ExperimentSource.Load("paper-6") with { Name = Markup, Description = Markup };
        using var live = new LivePage(experiment, RunSource.Hardware, 0, CancellationToken.None);
        IPage page = await browser.NewTabAsync();
        await page.GoToAsync(live.Address.ToString());
        await page.ShowsAsync("#status", "Getting ready");

        Assert.Equal([Markup, Markup], [await page.TextAsync("#name"), await page.TextAsync("#description")]);
        Assert.Null(await page.QuerySelectorAsync("img, b"));

        await page.SetOfflineModeAsync(true);
        await page.ShowsAsync("#status", "No contact");
        await page.Keyboard.PressAsync("Escape");
        await page.ShowsAsync("#warnings .bad", "STOP did not get through");
        await page.SetOfflineModeAsync(false);
        await page.Keyboard.PressAsync("Escape");
        await live.Stop.CameAsync();
        await page.ShowsAsync("#status", "Stopping");
    }

    // On the virtual clock.
    private static void FlyOneTrialAndStopTheSecond(string folder)
    {
        Experiment experiment = ExperimentSource.Load("paper-3") with { DurationS = 6 };
        var rig = new PilotedRig(experiment, new SimulationSettings { Plant = Plant.BenchName, Seed = 1 });
        var series = new Series(SweepPlan.OfTrials(experiment, 2, []), folder, resume: false);
        using var stop = new CancellationTokenSource();
        void Begin(SeriesProgress progress)
        {
            if (progress.Trial == 2)
            {
                stop.Cancel();
            }
        }

        Assert.Equal(RunStatus.Stopped, series.Fly(series.Begin(rig.Pilot.Source), rig.Pilot, Begin, _ => { }, stop.Token).Outcome.Status);
    }
}
