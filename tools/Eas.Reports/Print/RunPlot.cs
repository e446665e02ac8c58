using Eas.Experiments;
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
    private static readonly Pen End = new(OxyColor.Parse("#c0271d"), 0.8, [0.8, 1.6]);
    private static readonly Pen Afterwards = new(OxyColor.Parse("#a86a00"), 0.6, [1.5, 1.2]);

    public static void Write(PlotRequest request, string path) => FigureFile.Write(path, request, sheet =>
    {
        RunHistory[] runs = Read(request);
        (double fromS, double toS) = (request.FromS ?? 0, request.ToS ?? runs.Max(run => EndOf(run, request)));
        LinkHistory[] links = [.. runs.SelectMany(run => LinksOf(run, request))];
        IReadOnlyList<LinkPanel> rows = Rows(request, runs);
        LinkEnd[] columns = Columns(request, runs);
        if (request.Panels.Count > 0 && rows.FirstOrDefault(row => links.All(link => row.Of(link).IsEmpty)) is { } empty)
        {
            throw new InputException($"--panels: the log has no values of \"{empty.Name}\" to draw.");
        }

        var panels = new TimePanels(
            [.. rows.Select(row => row.Title)], [.. columns.Select(end => $"Unit {end.Unit} to unit {end.Neighbor}")], fromS, toS);
        List<(Pen Pen, string Name)> legend = [];
        foreach ((int i, RunHistory run) in runs.Index())
        {
            sheet.AddLegend(
                runs.Length == 1 ? Pen.None : Pen.Layers[i], request.LabelOf(i, run.Summary.Source != RunSource.Hardware),
                [RunLabels.Controller(run.Summary.Experiment), .. RunLabels.Caveats(run.Summary)]);
            ChainHistory[] parts = PartsOf(run, request);
            foreach (ChainHistory part in parts)
            {
                Pen pen = part == run.After ? Afterwards : runs.Length == 1 ? Alone : Pen.Layers[i];
                legend.AddRange(AddPart(panels, rows, columns, part, pen));
            }

            if ((run.EarlyEndS ?? (parts.Length > 1 ? run.Flight.EndS : null)) is { } endS && endS >= fromS && endS <= toS)
            {
                panels.MarkTime(endS, End);
                legend.Add((End, run.EarlyEndS is null ? "end of the run" : "early end"));
            }
        }

        legend.AddRange(rows.Any(row => row.Title == LinkPanel.Force.Title) ? [(Pen.None, "force by the controller's model")] : []);
        sheet.AddLegend(legend.Distinct());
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
            double lastS = run.Flight.Links.Max(link => link.LastTimeS);
            return PartsOf(run, request).Any(part => part.HasRows) ? run : throw new InputException(double.IsFinite(lastS)
                ? Invariant($"{directory}: the run has no rows between --from and --to. Its last is at {lastS} s.")
                : $"{directory}: the run has no telemetry to draw. {run.Summary.Outcome.Message}");
        })];
    }

    /// <summary>What followed a run would squash it, and cross other runs. So it is drawn only for one run, and if asked for.</summary>
    private static ChainHistory[] PartsOf(RunHistory run, PlotRequest request) =>
        request.Directories.Count == 1 && (request.ToS ?? request.FromS) >= run.Flight.EndS + (Experiment.PeriodS / 2)
            ? [run.Flight, run.After]
            : [run.Flight];

    private static IEnumerable<LinkHistory> LinksOf(RunHistory run, PlotRequest request) =>
        PartsOf(run, request).SelectMany(part => part.Links);

    private static double EndOf(RunHistory run, PlotRequest request) => Math.Max(run.EndS, PartsOf(run, request).Max(part => part.EndS));

    /// <summary>Controllers differ in their models of the force, so runs are compared by the coil force.</summary>
    private static IReadOnlyList<LinkPanel> Rows(PlotRequest request, RunHistory[] runs)
    {
        LinkPanel force = runs.Length == 1 ? LinkPanel.Force : LinkPanel.CoilForce with { Name = LinkPanel.Force.Name };
        LinkPanel[] usual = [.. LinkPanel.Paper.Select(panel => panel == LinkPanel.Force ? force : panel)];
        return request.Choose(
            usual, [.. usual, LinkPanel.CoilForce, LinkPanel.Force with { Name = "model-force" }, LinkPanel.Error, .. LawPanels(runs)],
            panel => panel.Name);
    }

    /// <summary>A law logs a value for a unit, so a column shows that of its own unit. A comma would end a panel's name.</summary>
    private static IEnumerable<LinkPanel> LawPanels(RunHistory[] runs) =>
        runs.SelectMany(run => run.LawValues.Keys).Distinct().Select(name => new LinkPanel($"law:{name.Replace(",", "")}", name, link =>
        {
            RunHistory? run = runs.SingleOrDefault(each => each.Flight.Links.Contains(link));
            return run?.LawValues.GetValueOrDefault(name)?[run.Summary.Experiment.Units.ToList().IndexOf(link.End.Unit)] ?? new();
        }));

    /// <summary>Unless chosen, as in the paper: both ends of a lone link, and else each link from its unit with the lower number.</summary>
    private static LinkEnd[] Columns(PlotRequest request, RunHistory[] runs)
    {
        IEnumerable<LinkHistory> Logged(RunHistory run) => LinksOf(run, request).Where(link => !link.GapM.IsEmpty);
        LinkEnd[] all = [.. runs.SelectMany(Logged).Select(link => link.End).DistinctBy(NameOf)];
        LinkEnd[] onePerLink = [.. all.GroupBy(Overlay.PairOf).Select(ends => ends.MinBy(end => end.Unit)!)];
        LinkEnd[] columns = request.Links.Count == 0 ? (onePerLink.Length == 1 ? all : onePerLink) :
        [
            .. request.Links.Distinct().Select(name => Array.Find(all, end => NameOf(end) == name) ?? throw new InputException(
                $"--links: there are no rows of \"{name}\". Choose from {string.Join(", ", all.Select(NameOf))}.")),
        ];
        int absent = Array.FindIndex(runs, run => !Logged(run).Any(link => PlaceOf(link, columns) >= 0));
        return absent < 0 ? columns : throw new InputException(
            $"{request.Directories[absent]}: the run has none of the links {string.Join(", ", columns.Select(NameOf))}. Choose --links.");
    }

    private static string NameOf(LinkEnd end) => $"{end.Unit}-{end.Neighbor}";

    private static int PlaceOf(LinkHistory link, LinkEnd[] columns) => Array.FindIndex(columns, end => NameOf(end) == NameOf(link.End));

    /// <summary>Returns what the legend must explain besides the run's own pen.</summary>
    private static List<(Pen, string)> AddPart(
        TimePanels panels, IReadOnlyList<LinkPanel> rows, LinkEnd[] columns, ChainHistory part, Pen pen)
    {
        List<(Pen, string)> legend = pen == Afterwards && part.HasRows ? [(pen, "after the run")] : [];
        foreach (LinkHistory link in part.Links.Where(link => PlaceOf(link, columns) >= 0))
        {
            int column = PlaceOf(link, columns);
            foreach ((int row, LinkPanel panel) in rows.Index())
            {
                if (panel == LinkPanel.Gap && (pen == Alone || pen == Afterwards)
                    && part.TrueGapsM[link.End.LinkIndex] is { IsEmpty: false } truth)
                {
                    panels.Add(row, column, truth, panel.Scale, Truth);
                    legend.AddRange((Alone, "estimate"), (Truth, "true gap"));
                }

                if (panel == LinkPanel.Gap && pen != Afterwards && !link.GoalM.IsEmpty)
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
