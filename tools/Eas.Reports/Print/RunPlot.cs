using Eas.Files;
using Eas.Runs;
using OxyPlot;
using static System.FormattableString;

namespace Eas.Reports.Print;

/// <summary>A run, or several over one another, as a figure for a paper.</summary>
public static class RunPlot
{
    private static readonly Pen Alone = new(OxyColor.Parse("#005a8e"), 0.6);
    private static readonly Pen Goal = new(OxyColor.Parse("#444444"), 0.5, [6, 3]);
    private static readonly Pen Truth = new(OxyColor.Parse("#c4c4c4"), 2.2);
    private static readonly Pen EarlyEnd = new(OxyColor.Parse("#c0271d"), 0.8, [0.8, 1.6]);

    public static void Write(PlotRequest request, string path) => FigureFile.Write(path, request, sheet =>
    {
        RunHistory[] runs = Read(request);
        (double fromS, double toS) = SpanOf(request, runs);
        LinkHistory[] links = [.. runs.SelectMany(run => run.Links)];
        IReadOnlyList<LinkPanel> rows =
            request.Choose(LinkPanel.Paper, [.. LinkPanel.Paper, LinkPanel.Error, .. LawPanels(runs)], panel => panel.Name);
        LinkEnd[] columns = Columns(request, runs);
        if (request.Panels.Count > 0 && rows.FirstOrDefault(row => links.All(link => row.Of(link).IsEmpty)) is { } empty)
        {
            throw new InputException($"--panels: the log has no values of \"{empty.Name}\" to draw.");
        }

        var panels = new TimePanels(
            [.. rows.Select(row => row.Title)], [.. columns.Select(end => $"Unit {end.Unit} to unit {end.Neighbor}")], fromS, toS);
        List<(Pen Pen, string Name)> legend =
        [
            .. runs.Select((run, i) =>
                (runs.Length == 1 ? Pen.None : Pen.Layers[i], request.LabelOf(i, run.Summary.Source != RunSource.Hardware))),
        ];
        foreach ((int i, RunHistory run) in runs.Index())
        {
            legend.AddRange(AddRun(panels, rows, columns, run, runs.Length == 1 ? Alone : Pen.Layers[i]));
            if (run.Summary.Outcome is { Status: not RunStatus.Completed } outcome && (outcome.TimeS ?? run.EndS) is var endS
                && endS >= fromS && endS <= toS)
            {
                panels.MarkTime(endS, EarlyEnd);
                legend.Add((EarlyEnd, $"{(runs.Length == 1 ? "" : $"{legend[i].Name} ")}ended early: {outcome.Reason}"));
            }
        }

        sheet.AddLegend([.. legend.Take(runs.Length), .. legend.Skip(runs.Length).Distinct()]);
        panels.AddTo(sheet);
    });

    private static RunHistory[] Read(PlotRequest request)
    {
        if (request.Directories.Count > Pen.Layers.Length)
        {
            throw new InputException($"{request.Directories.Count} runs are too many for one figure. Give up to {Pen.Layers.Length}.");
        }

        if (request.FromS >= request.ToS)
        {
            throw new InputException(Invariant($"--to: must be later than --from, but {request.ToS} s is not after {request.FromS} s."));
        }

        return [.. request.Directories.Select(directory =>
        {
            var run = new RunHistory(RunFolder.Open(directory), request.FromS, request.ToS);
            double lastS = run.Links.Max(link => link.LastTimeS);
            return run.Links.Any(link => !link.GapM.IsEmpty) ? run : throw new InputException(double.IsFinite(lastS)
                ? Invariant($"{directory}: the run has no rows between --from and --to. Its last is at {lastS} s.")
                : $"{directory}: the run has no telemetry to draw. {run.Summary.Outcome.Message}");
        })];
    }

    /// <summary>A law logs a value for a unit, so a column shows that of its own unit. A comma would end a panel's name.</summary>
    private static IEnumerable<LinkPanel> LawPanels(RunHistory[] runs) =>
        runs.SelectMany(run => run.LawValues.Keys).Distinct().Select(name => new LinkPanel($"law:{name.Replace(",", "")}", name, link =>
        {
            RunHistory run = runs.Single(each => each.Links.Contains(link));
            return run.LawValues.GetValueOrDefault(name)?[run.Summary.Experiment.Units.ToList().IndexOf(link.End.Unit)] ?? new PlotSeries();
        }));

    private static (double FromS, double ToS) SpanOf(PlotRequest request, RunHistory[] runs) =>
        (request.FromS ?? 0, request.ToS ?? runs.Max(run => Math.Max(run.EndS, (run.Summary.Outcome.TimeS ?? 0) * 1.02)));

    /// <summary>Unless chosen, as in the paper: both ends of a lone link, and else each link from its unit with the lower number.</summary>
    private static LinkEnd[] Columns(PlotRequest request, RunHistory[] runs)
    {
        LinkEnd[] all =
            [.. runs.SelectMany(run => run.Links).Where(link => !link.GapM.IsEmpty).Select(link => link.End).DistinctBy(NameOf)];
        LinkEnd[] onePerLink = [.. all.GroupBy(Overlay.PairOf).Select(ends => ends.MinBy(end => end.Unit)!)];
        LinkEnd[] columns = request.Links.Count == 0 ? (onePerLink.Length == 1 ? all : onePerLink) :
        [
            .. request.Links.Distinct().Select(name => Array.Find(all, end => NameOf(end) == name) ?? throw new InputException(
                $"--links: there are no rows of \"{name}\". Choose from {string.Join(", ", all.Select(NameOf))}.")),
        ];
        int absent = Array.FindIndex(runs, run => !run.Links.Any(link => !link.GapM.IsEmpty && PlaceOf(link, columns) >= 0));
        return absent < 0 ? columns : throw new InputException(
            $"{request.Directories[absent]}: the run has none of the links {string.Join(", ", columns.Select(NameOf))}. Choose --links.");
    }

    private static string NameOf(LinkEnd end) => $"{end.Unit}-{end.Neighbor}";

    private static int PlaceOf(LinkHistory link, LinkEnd[] columns) => Array.FindIndex(columns, end => NameOf(end) == NameOf(link.End));

    /// <summary>Returns what the legend must explain besides the run's own pen.</summary>
    private static List<(Pen, string)> AddRun(TimePanels panels, IReadOnlyList<LinkPanel> rows, LinkEnd[] columns, RunHistory run, Pen pen)
    {
        List<(Pen, string)> legend = [];
        foreach (LinkHistory link in run.Links.Where(link => PlaceOf(link, columns) >= 0))
        {
            int column = PlaceOf(link, columns);
            foreach ((int row, LinkPanel panel) in rows.Index())
            {
                if (panel == LinkPanel.Gap && pen == Alone && run.TrueGapsM[link.End.LinkIndex] is { IsEmpty: false } truth)
                {
                    panels.Add(row, column, truth, panel.Scale, Truth);
                    legend.AddRange((Alone, "estimate"), (Truth, "true gap"));
                }

                if (panel == LinkPanel.Gap && !link.GoalM.IsEmpty)
                {
                    panels.AddSteps(row, column, link.GoalM, Goal);
                    legend.Add((Goal, "goal"));
                }

                panels.Add(row, column, panel.Of(link), panel.Scale, pen, dots: panel == LinkPanel.Range);
            }
        }

        return legend;
    }
}
