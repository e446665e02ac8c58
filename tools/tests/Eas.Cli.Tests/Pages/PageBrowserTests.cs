using PuppeteerSharp;

namespace Eas.Cli.Tests.Pages;

[Collection(nameof(FlownFolders))]
public sealed class PageBrowserTests(FlownFolders flown)
{
    // Each figure that scrolls sideways, and each legend or title that covers another or leaves its figure.
    private const string Faults = """
        [...document.querySelectorAll("figure")].flatMap(figure => {
          const frame = figure.getBoundingClientRect();
          const parts = [...figure.querySelectorAll(".legend, .annotation-text, .infolayer text[class^=x][class$=title]")]
            .filter(part => part.textContent).map(part => [part.textContent, part.getBoundingClientRect()]);
          const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
          return [
            ...figure.scrollWidth > figure.clientWidth ? ["a figure scrolls"] : [],
            ...parts.filter(([, box]) => box.top < frame.top || box.right > frame.right).map(([name]) => `${name} is cut off`),
            ...parts.flatMap(([name, box], i) => parts.slice(0, i).filter(([, other]) => meet(box, other))
              .map(([other]) => `${name} covers ${other}`)),
          ];
        }).concat(document.documentElement.scrollWidth > innerWidth ? ["the page scrolls"] : [])
        """;

    private const string TableScrolls = "[...document.querySelectorAll('.table')].some(box => box.scrollWidth > box.clientWidth)";

    [SkippableTheory]
    [InlineData(683)]
    [InlineData(960)]
    public async Task InANarrowWindowNoLegendCoversATitleAndNoPlotScrolls(int width)
    {
        await using IBrowser browser = await Chromium.LaunchAsync();
        foreach (string name in (string[])["cut/report.html", "runs.html", "sweeps.html"])
        {
            IPage page = await OpenAsync(browser, name, width);
            Assert.Empty(await page.EvaluateExpressionAsync<string[]>(Faults));

            // A sweep's table has a column for each varied key, so no width is sure to hold it.
            Assert.False(name != "sweeps.html" && await page.EvaluateExpressionAsync<bool>(TableScrolls), $"A table of {name} scrolls.");
        }
    }

    [SkippableFact]
    public async Task AReportPlotsTheRunAndSetsWhatFollowedApart()
    {
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await OpenAsync(browser, "cut/report.html");
        double[][] spans = await page.EvaluateExpressionAsync<double[][]>("""
            [...document.querySelectorAll(".js-plotly-plot")].map(plot => plot.data.flatMap(trace => trace.x))
              .map(times => [Math.min(...times), Math.max(...times)])
            """);

        Assert.InRange(spans[0][1], 9, 9.5);
        Assert.InRange(spans[1][0], 9, 9.5);
        Assert.Equal(30, spans[1][1]);
        Assert.Contains("After the run", await TextsAsync(page, "h2"));
        Assert.Contains("paper controllerended early: amplifier-fault", await page.TextAsync(".legend"));
    }

    [SkippableFact]
    public async Task AnOverlayShowsEachRunsControllerWarningsAndCoilForce()
    {
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await OpenAsync(browser, "runs.html");

        Assert.StartsWith("Run A. Fault: amplifier-fault", await page.TextAsync(".banner.bad"));
        Assert.Contains("Run B. Warning: goal-not-reached", await TextsAsync(page, ".banner.warning strong"));
        Assert.Contains("B: simulation, paper controller (warned)", await TextsAsync(page, ".warned td"));
        Assert.Contains("C: simulation, fast controllerwarning: goal-not-reached", await page.TextAsync(".legend"));
        Assert.Equal(["Peak coil force mN", "RMS coil force mN"], (await TextsAsync(page, "th")).Where(text => text.Contains("force")));
        Assert.Contains("Coil force, mN", await page.TextAsync(".infolayer"));
    }

    [SkippableFact]
    public async Task SweepsShowTheirWarningsAndDrawRunsThatNeverSettledLast()
    {
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await OpenAsync(browser, "sweeps.html");
        double[] medians = await page.EvaluateExpressionAsync<double[]>("""
            document.querySelector(".js-plotly-plot").data.filter(trace => trace.xaxis == "x").flatMap(trace => trace.median ?? [])
            """);

        Assert.Contains("A: simulation. Warning: goal-not-reached", await TextsAsync(page, ".banner.warning strong"));
        Assert.Contains("2 warned: goal-not-reached", await TextsAsync(page, ".warned td"));
        Assert.Contains("2 warned: goal-not-reached", await page.TextAsync(".ytick text"));
        Assert.Contains("paper controller, fast controller", await page.TextAsync(".legend"));
        Assert.Equal("never", (await TextsAsync(page, ".xtick text"))[^1]);
        Assert.Equal(5, medians.Length);
        Assert.Equal([medians.Max(), medians.Max()], medians[..2]);
        Assert.True(medians[2..].Max() < medians[0]);
    }

    private static Task<string[]> TextsAsync(IPage page, string selector) => page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(each => each.textContent)", selector);

    private async Task<IPage> OpenAsync(IBrowser browser, string name, int width = 1366)
    {
        IPage page = await browser.NewPageAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 768 });
        await page.GoToAsync(new Uri(flown.PathOf(name)).AbsoluteUri, Chromium.PatienceMs);
        await page.ShowsAsync("figure:last-of-type .legend", "");
        return page;
    }
}
