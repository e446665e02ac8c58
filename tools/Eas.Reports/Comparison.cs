using Eas.Experiments;
using Eas.Files;
using Eas.Runs;
using static System.FormattableString;

namespace Eas.Reports;

/// <summary>A page that overlays runs, such as hardware against simulation. Links are matched by their two unit numbers.</summary>
public static class Comparison
{
    public const string DefaultFile = "comparison.html";
    public const int MostRuns = 6;

    /// <summary>Returns the page's path.</summary>
    /// <param name="path">Null for <see cref="DefaultFile"/> in the first run's folder.</param>
    public static string Write(IReadOnlyList<string> runDirectories, string? path)
    {
        path = PathFor(runDirectories, path);
        Run[] runs = [.. runDirectories.Select((directory, i) => new Run($"{(char)('A' + i)}", directory, new(RunFolder.Open(directory))))];
        Array.ForEach(runs, run => RequireSharedLink(run, runs));
        var page = new HtmlPage("Runs compared");
        page.Header($"{runs.Length} runs", "", string.Join(" · ", runs.Select(run => run.Label)));
        Array.ForEach(runs, run => AddBanners(page, run));
        page.Table(Overview(runs), row => runs.Single(run => run.Source == row[0]).RowClass);
        if (ComparedMetrics.Table([.. runs.Select(run => (run.Letter, run.Cell, run.Summary))]) is { Rows.Count: > 0 } metrics)
        {
            IEnumerable<string> caveats =
                runs.Where(run => run.Caveats.Count > 0).Select(run => $"{run.Letter}: {string.Join("; ", run.Caveats)}.");
            page.Table(
                metrics with { Notes = [.. caveats, .. metrics.Notes] },
                row => (row[0].Length > 0 ? "group " : "") + runs.Single(run => run.Cell == row[2]).RowClass);
        }

        Overlay.AddTo(page, [.. runs.Select(run => run.Layer)], LinkPanel.CoilForce, runs.Max(run => run.History.EndS));
        page.Note("A run's lines stop at its end, and a dotted upright line marks an early one. Its own report shows what followed.");
        OutputFile.Replace(path, page);
        return path;
    }

    /// <summary>Checks the number of folders, and the place for their page.</summary>
    public static string PathFor(IReadOnlyList<string> directories, string? path)
    {
        if (directories.Count > MostRuns)
        {
            throw new InputException($"{directories.Count} runs are too many for one page. Give up to {MostRuns}.");
        }

        path ??= Path.Combine(directories[0], DefaultFile);
        if (!path.EndsWith(".html", StringComparison.OrdinalIgnoreCase)
            || Path.GetFileName(path).Equals(RunFolder.ReportFile, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"{path}: the page's name must end in .html, and {RunFolder.ReportFile} is kept for a run's own report.");
        }

        return path;
    }

    private static void AddBanners(HtmlPage page, Run run)
    {
        if (run.Summary.Outcome.Status != RunStatus.Completed)
        {
            Report.AddOutcome(page, run.Summary.Outcome, $"Run {run.Letter}. ");
        }

        Report.AddWarnings(page, run.Summary.Warnings, $"Run {run.Letter}. ");
    }

    private static void RequireSharedLink(Run run, Run[] runs)
    {
        if (!run.History.Flight.HasRows)
        {
            throw new InputException($"{run.Directory}: the run has no telemetry to compare. {run.Summary.Outcome.Message}");
        }

        if (!runs.Any(other => other != run && other.Pairs.Intersect(run.Pairs).Any()))
        {
            throw new InputException($"{run.Directory}: its units ({run.Units}) form no link that another of the runs has. "
                + "Links are matched by their two unit numbers.");
        }
    }

    private static TextTable Overview(Run[] runs)
    {
        List<string> notes = [];
        if (runs.DistinctBy(run => run.Units).Count() > 1)
        {
            notes.Add("The runs' units differ. Each link shows the runs that have it.");
        }

        if (runs.DistinctBy(run => run.Length).Count() > 1)
        {
            notes.Add("The runs differ in length. Each run's metrics cover its own length, so its errors stem from its own last 30 s.");
        }

        return new TextTable(
            "Runs",
            ["Run", "Folder", "Experiment", "Units", "Controller", "Plant", "Outcome", "Flown s"],
            [.. runs.Select(run => run.Cells())],
            LabelColumns: 7)
        { Notes = notes };
    }

    private sealed record Run(string Letter, string Directory, RunHistory History)
    {
        public RunSummary Summary => History.Summary;

        public string Source => $"{Letter}: {SourceName.Of(Summary)}";

        public string Label => $"{Source}, {Controller}";

        /// <summary>Names the run beside its figures.</summary>
        public string Cell => Summary.Outcome.Status != RunStatus.Completed ? $"{Label} (ended early)"
            : Summary.Warnings.Count > 0 ? $"{Label} (warned)"
            : Caveats.Count > 0 ? $"{Label} (fault injected)"
            : Label;

        public IReadOnlyList<string> Caveats => RunLabels.Caveats(Summary);

        public string RowClass => Caveats.Count > 0 ? "warned" : "";

        public Overlay.Layer Layer => new(RunFigures.Legend(Label, Summary), History.Flight.Links, History.EarlyEndS);

        public string Units => string.Join(", ", Summary.Experiment.Units);

        public string Length => Invariant($"{History.Flight.Links.Max(link => link.LastTimeS) + Experiment.PeriodS:0.0}");

        public IEnumerable<(int, int)> Pairs => History.Flight.Links.Select(link => Overlay.PairOf(link.End));

        private string Controller => RunLabels.Controller(Summary.Experiment);

        private IEnumerable<string> Plant => Summary.Simulation is not { } simulation ? [] :
        [
            Invariant($"{simulation.Plant}, seed {simulation.Seed}"),
            .. simulation.PlantSettings.Select(setting => Invariant($"{setting.Key} = {setting.Value}")),
            .. RunLabels.Injected(simulation),
        ];

        public string[] Cells() =>
        [
            Source, Directory, Summary.Experiment.Name, Units, Controller, string.Join('\n', Plant),
            string.Join('\n', [$"{Summary.Outcome.Status} {Summary.Outcome.Reason}".TrimEnd(), .. RunLabels.Warnings(Summary)]), Length,
        ];
    }
}
