using System.Xml.Linq;
using Eas.Runs;

namespace Eas.Cli.Tests.Pages;

/// <summary>What the terminal, the files and the printed figures say of runs that may mislead.</summary>
[Collection(nameof(FlownFolders))]
public sealed class CaveatTests(FlownFolders flown)
{
    [Fact]
    public void TheTerminalRepeatsTheWarningsAndFaultsOfOverlaysAndSweeps()
    {
        Assert.Contains("cut: fault at 9.", flown.OverlayError);
        Assert.Contains("short: warning (goal-not-reached). Link 1-2 ended at", flown.OverlayError);
        Assert.Contains("warning (goal-not-reached). In 2 of 2 runs. The first is seed 1 of paper-3. Link 1-2 ended", flown.SweepError);
    }

    [Fact]
    public void ASweepsRowsHaveTheirWarningsAndRmsErrors()
    {
        T[] Column<T>(string folder, Func<CsvReader, T> cell) =>
            [.. CsvReader.Rows(flown.PathOf($"{folder}/runs.csv"), () => true, "seed").Select(cell)];

        Assert.Equal(["goal-not-reached", "goal-not-reached"], Column("warned", csv => csv.Text("warnings")));
        Assert.Equal(8, Column("mixed", csv => csv.Number("rms_error_m") > csv.Number("mean_error_m")).Count(larger => larger));
    }

    [Fact]
    public void TheCoilForceIsTheFastControllersOwnAndLessThanThePapers()
    {
        double Ratio(string folder) => RunFolder.Open(flown.PathOf(folder)).ReadSummary().Metrics!.Links
            .Average(link => link.Legs[0].RmsCoilForceN / link.Legs[0].RmsForceN)!.Value;

        // Two loops give 0.76 of the dipoles' force at 0.4 m.
        Assert.Equal(1, Ratio("fast"), 0.05);
        Assert.Equal(0.76, Ratio("short"), 0.05);
    }

    [Fact]
    public void AFigureOfRunsNamesEachControllerAndCaveatAndEndsWithTheRuns()
    {
        string[] texts = Figure("cut", "fast", "--width", "200");

        Assert.Contains(texts, text => text.StartsWith("paper controller; ended early: amplifier-fault", StringComparison.Ordinal));
        Assert.Contains(texts, text => text.StartsWith("fast controller; warning: goal-not-reached", StringComparison.Ordinal));
        Assert.Contains("Coil force, mN", texts);
        Assert.Empty(texts.Intersect(["Force, mN", "25", "after the run"]));
    }

    [Fact]
    public void AFigureShowsWhatFollowedOneRunOnlyIfAsked()
    {
        Assert.DoesNotContain("after the run", Figure("short"));
        Assert.Superset(new HashSet<string> { "after the run", "end of the run" }, Figure("short", null, "--to", "12").ToHashSet());
    }

    [Fact]
    public void AFigureOfSweepsShowsWhoNeverSettledAndWhoWasWarned() => Assert.Superset(
        new HashSet<string> { "never", "2 warned: goal-not-reached", "paper controller, fast controller" },
        Figure("warned", "mixed", "--width", "200").ToHashSet());

    [Fact]
    public void OlderFoldersShowTheNewFiguresOrSayThatTheyAreMissing()
    {
        static string Page(string fixture)
        {
            using var folder = new SavedRun(fixture);
            Assert.Equal(ExitCode.Success, Workspace.Eas("report", folder.Root).Code);
            return folder.Read("report.html");
        }

        Assert.Contains(">Peak coil force mN<", Page("version-0.1.0/run-paper"));
        Assert.Contains("warnings and RMS errors are missing", Page("version-0.2.0/sweep"));
        string series = Page("version-0.2.0/series");
        Assert.Contains("<strong>Warning: goal-not-reached</strong>", series);
        Assert.Contains("completed, warning: goal-not-reached", series);
    }

    private string[] Figure(string first, string? second = null, params string[] options)
    {
        string[] folders = [.. new[] { first, second }.OfType<string>().Select(flown.PathOf)];
        Assert.Equal(ExitCode.Success, Workspace.Eas(["plot", .. folders, .. options, "--out", flown.PathOf("figure.svg")]).Code);
        return [.. XElement.Load(flown.PathOf("figure.svg")).Descendants().Select(element => element.Value.Trim())];
    }
}
