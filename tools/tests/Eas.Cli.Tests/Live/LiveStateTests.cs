using System.Text.Json.Nodes;
using Eas.Experiments;
using Eas.Ground;
using Eas.Live;
using Eas.Radios;
using Eas.Runs;
using Eas.Simulator;
using PuppeteerSharp;

namespace Eas.Cli.Tests.Live;

/// <summary>The page must never look safer or healthier than the rig is. No flight here takes real time.</summary>
public sealed class LiveStateTests(SharedBrowser browser) : IClassFixture<SharedBrowser>, IAsyncLifetime
{
    private const string States = "#health td:nth-child(2)";
    private const string Currents = "#links td:nth-child(4)";
    private const string Notes = "#warnings strong";

    private static readonly SimulationSettings Bench = new() { Plant = Plant.BenchName, Seed = 1 };
    private static readonly Experiment Three = ExperimentSource.Load("paper-6") with { DurationS = 9 };

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => browser.EndTestAsync();

    [SkippableFact]
    public async Task ARunShowsItsPlannedGoalsItsBrakingAndItsWarnings()
    {
        using var page = new RecordedPage(Three with { GoalChanges = [new(6, [0.44, 0.46])] });
        Assert.Equal(Outcome.Completed, page.Simulate(Bench with { PlantSettings = Loss(0) }));

        IPage tab = await page.ShowAsync(browser, page.At(7));
        Assert.Equal(("good", "Running"), await BannerAsync(tab));
        Assert.Equal(["6.0 s · planned-goal-change · Goals from 6.0 s on: 0.44 m, 0.46 m."], await tab.TextsAsync("#events li"));

        tab = await page.ShowAsync(browser, page.At(10));
        Assert.Equal(("warning", "Braking"), await BannerAsync(tab));
        Assert.Equal("9.0 of 9 s, braking for 1.0 s", await tab.TextAsync("#clock"));
        Assert.Equal(3, (await tab.TextsAsync($"{States}.warning")).Count(state => state == "braking"));
        Assert.All(await tab.TextsAsync(Currents), currents => Assert.Matches(@"^-?\d\.\d\d / -?\d\.\d\d$", currents));

        tab = await page.ShowAsync(browser, page.Read());
        Assert.Equal(("warning", "Ended: completed"), await BannerAsync(tab));
        Assert.Equal("9.0 of 9 s", await tab.TextAsync("#clock"));
        Assert.Contains("goal-not-reached", await tab.TextsAsync(Notes));
        Assert.Equal(["off / off", "off / off"], await tab.TextsAsync(Currents));
        Assert.StartsWith("was 0.3", await tab.TextAsync("#links td:nth-child(2)"));

        JsonNode stuck = page.At(7);
        stuck["ageS"] = 3;
        tab = await page.ShowAsync(browser, stuck);
        Assert.Equal(("bad", "No news from the run"), await BannerAsync(tab));
        Assert.Equal(["? / ?", "? / ?"], await tab.TextsAsync(Currents));
    }

    [SkippableFact]
    public async Task ASilentUnitTurnsThePageRedUntilTheEnd()
    {
        using var page = new RecordedPage(Three with { DurationS = 20 });
        page.Simulate(Bench with { Faults = ["radio-silent:3@8"] });

        IPage tab = await page.ShowAsync(browser, page.At(9.3));
        Assert.Equal(("bad", "Running"), await BannerAsync(tab));
        Assert.Equal(["Unit 3: silent"], await tab.TextsAsync(Notes));
        Assert.Matches(@"\d / \?$", (await tab.TextsAsync(Currents))[1]);

        tab = await page.ShowAsync(browser, page.In("stopping"));
        Assert.Equal(("bad", "Stopping"), await BannerAsync(tab));
        Assert.Contains("unit-silent", await tab.TextAsync("#detail"));

        tab = await page.ShowAsync(browser, page.Read());
        Assert.Equal(["Unit 3: stop not confirmed", "Catch the gliders"], await tab.TextsAsync("#warnings .bad strong"));
        Assert.Equal(["stopped: ground-stop", "stopped: ground-stop", "stop not confirmed"], await tab.TextsAsync(States));
        Assert.Equal(["off / off", "off / ?"], await tab.TextsAsync(Currents));
    }

    [SkippableFact]
    public async Task AWrongStartShowsAtOnceAndALostPortLeavesNoUnitRunning()
    {
        Experiment planned = ExperimentSource.Load("paper-3");
        Rig rig = new Simulation(planned with { Links = [planned.Links[0] with { StartM = 0.43 }] }, Bench).Rig;
        var station = new Station(new XBeeLink(rig.Port, rig.RadioMode), rig.Units[0].Description.Rig, 1);
        var run = new ExperimentRun(station, planned, new MetricsSink(planned));
        using var page = new RecordedPage(planned);
        page.Record(run);
        run.Progressed += () => _ = run.TimeS < 7 ? 0 : throw new RadioLostException("The port has gone.");
        Assert.Equal("port-lost", run.Fly().Reason);

        IPage tab = await page.ShowAsync(browser, page.At(6));
        Assert.Equal(("warning", "Running"), await BannerAsync(tab));
        Assert.Equal([RunWarning.StartDiffers], await tab.TextsAsync(Notes));

        tab = await page.ShowAsync(browser, page.Read());
        Assert.Equal(["stop not confirmed", "stop not confirmed"], await tab.TextsAsync($"{States}.bad"));
        Assert.Equal("Units 1, 2: stop not confirmed", await tab.TextAsync(Notes));
        Assert.Equal("? / ?", await tab.TextAsync(Currents));
    }

    [SkippableTheory]
    [InlineData(0.3, 0.5, "good")]
    [InlineData(1.4, 2.5, "warning")]
    public async Task AFewLostReportsAreNoBadRadio(double silentS, double shownAtS, string tone)
    {
        using var page = new RecordedPage(Three with { DurationS = 3 });
        page.Simulate(Bench with { PlantSettings = Loss(0), Faults = [FormattableString.Invariant($"radio-silent:3@0+{silentS}")] });

        IPage tab = await page.ShowAsync(browser, page.At(shownAtS));
        Assert.Equal((tone, "Running"), await BannerAsync(tab));
        Assert.Equal(tone == "good" ? 0 : 1, (await tab.TextsAsync("#health .warning")).Length);
    }

    [SkippableFact]
    public async Task EightUnitsHealthAndStopAreOnTheFirstScreen()
    {
        using var workspace = new Workspace();
        await File.WriteAllTextAsync(
            workspace.PathOf("eight.toml"),
            "format = 1\nunits = [1, 2, 3, 4, 5, 6, 7, 8]\ncontroller = \"paper\"\nduration_s = 6\n"
            + string.Concat(Enumerable.Repeat("[[link]]\nstart_m = 0.38\ngoal_m = 0.4\n", 7)));
        using var page = new RecordedPage(ExperimentSource.Load(workspace.PathOf("eight.toml")));
        page.Simulate(Bench);
        IPage tab = await page.ShowAsync(browser, page.Read());
        Assert.Equal(8, (await tab.TextsAsync(States)).Length);
        Assert.NotEmpty(await tab.TextsAsync(Notes));

        foreach (int width in (int[])[1366, 960, 683])
        {
            // What a browser's own bars leave of a screen of 768 px.
            await tab.SetViewportAsync(new ViewPortOptions { Width = width, Height = 640 });
            Assert.True(await tab.EvaluateExpressionAsync<bool>("""
                ["#stop", "#health"].map(selector => document.querySelector(selector).getBoundingClientRect())
                  .every(box => box.bottom <= innerHeight && box.right <= innerWidth)
                && [document.documentElement, ...document.querySelectorAll(".scroll")].every(box => box.scrollWidth <= box.clientWidth)
                """), $"At {width} px.");
        }
    }

    [SkippableFact]
    public async Task ARepeatedWayToTheStartSaysWhyAndAStopOnItIsAStop()
    {
        using var workspace = new Workspace();
        Experiment planned = ExperimentSource.Load("paper-3");
        using var page = new RecordedPage(planned);
        var rig = new PilotedRig(planned, Bench with { PlantSettings = new Dictionary<string, double> { ["tilt_force_n"] = 1e-3 } });
        using var stop = new CancellationTokenSource();
        JsonNode? repeating = null;
        rig.Prepared += (run, approach) =>
        {
            rig.Told.ToList().ForEach(page.Live.Tell);
            page.Live.Watch(run, approach);
            run.RowLogged += row =>
            {
                if (rig.Told.Count > 0 && row.TimeS > 2.5 && Math.Abs(row.GapRateMS) > 0.003)
                {
                    repeating ??= page.Read();
                    stop.Cancel();
                }
            };
        };
        (RunRecorder recorder, Outcome outcome) = rig.Pilot.Fly(planned, RunFolder.Create(workspace.PathOf("run"), ""), stop.Token);
        RunSummary summary = recorder.Finish(outcome);
        page.Live.End(outcome, workspace.PathOf("run"));

        Assert.Equal((RunStatus.Stopped, Outcome.OperatorStop), (summary.Outcome.Status, summary.Outcome.Reason));
        Assert.Equal(RunWarning.LeftMoving, Assert.Single(summary.Warnings).Reason);
        IPage tab = await page.ShowAsync(browser, repeating!);
        Assert.Equal(("warning", "Going to the start"), await BannerAsync(tab));
        Assert.Matches("^Trying again Attempt 1 of 20 was called off.* mm from its start", await tab.TextAsync("#warnings"));

        tab = await page.ShowAsync(browser, page.Read());
        Assert.Equal(("bad", "Ended: stopped"), await BannerAsync(tab));
        Assert.Equal(["Catch the gliders"], await tab.TextsAsync(Notes));
    }

    [SkippableFact]
    public async Task TheLastRunsTabFollowsTheNextRunOnItsPort()
    {
        IPage tab = await browser.NewTabAsync();
        using var workspace = new Workspace();
        await File.WriteAllTextAsync(workspace.PathOf(RunFolder.ReportFile), "");
        Uri address;
        using (var last = new LivePage(Three, RunSource.Hardware, 0, CancellationToken.None))
        {
            await tab.GoToAsync((address = last.Address).ToString());
            last.End(Outcome.Completed, workspace.PathOf(""));
            await tab.ShowsAsync("#report[href]", "Open the report");
        }

        Assert.Equal(("plain", "Ended: completed"), await BannerAsync(tab));
        using var next = new LivePage(Three with { Name = "next" }, RunSource.Hardware, address.Port, CancellationToken.None);
        await tab.ShowsAsync("#name", "next");
        await tab.Keyboard.PressAsync("Escape");
        await tab.ShowsAsync("#status", "Stopping");
        await next.Stop.CameAsync();
    }

    [SkippableFact]
    public async Task EscapeIsSentBeforeAnEndedPageHasSeenTheNextRun()
    {
        using var page = new RecordedPage(Three);
        page.Live.End(Outcome.Completed, "no-such-folder");
        IPage tab = await page.ShowAsync(browser, page.Read());
        Assert.Equal(["No report"], await tab.TextsAsync(Notes));

        await tab.Keyboard.PressAsync("Escape");
        await page.Live.Stop.CameAsync();
    }

    private static Dictionary<string, double> Loss(double share) => new() { ["radio_loss"] = share };

    private static async Task<(string Tone, string Status)> BannerAsync(IPage tab) =>
        (await tab.EvaluateExpressionAsync<string>("document.querySelector('#banner').className"), await tab.TextAsync("#status"));
}
