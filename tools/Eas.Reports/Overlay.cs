using Eas.Runs;

namespace Eas.Reports;

/// <summary>Plots several histories of the same links over one another.</summary>
public static class Overlay
{
    /// <summary>A figure for each pair of units that any layer links, with a column for each of the two.</summary>
    /// <param name="layers">Plotly reads tags in a name, so names must not hold users' text.</param>
    public static void AddTo(HtmlPage page, IReadOnlyList<(string Name, IReadOnlyList<LinkHistory> Links)> layers, double endS) =>
        AddTo(page, [.. layers.Select(layer => new Layer(layer.Name, layer.Links))], LinkPanel.Force, endS);

    /// <param name="force">Which of the forces to show.</param>
    internal static void AddTo(HtmlPage page, IReadOnlyList<Layer> layers, LinkPanel force, double endS)
    {
        LinkPanel[] panels = [LinkPanel.Gap, LinkPanel.Rate, LinkPanel.Current, force];
        LinkHistory[] all = [.. layers.SelectMany(layer => layer.Links)];
        foreach (LinkEnd pair in all.Where(link => !link.GapM.IsEmpty).Select(link => link.End).DistinctBy(PairOf))
        {
            var grid = new TimeGrid(
                [.. panels.Select(panel => panel.Title)],
                [$"On unit {pair.Unit}, towards unit {pair.Neighbor}", $"On unit {pair.Neighbor}, towards unit {pair.Unit}"]);
            foreach ((int index, (string name, IReadOnlyList<LinkHistory> links, double? earlyEndS)) in layers.Index())
            {
                // The first is wider, so that it still shows where a later one covers it.
                var style = new TraceStyle(name, RunFigures.Palette[index % RunFigures.Palette.Length], Width: index == 0 ? 2.2 : 1.1);
                if (earlyEndS is { } endedS)
                {
                    grid.MarkTime(endedS, style.Color);
                }

                foreach (LinkHistory link in links.Where(link => PairOf(link.End) == PairOf(pair)))
                {
                    int column = link.End.Unit == pair.Unit ? 0 : 1;
                    foreach ((int row, LinkPanel panel) in panels.Index())
                    {
                        grid.Add(row, column, panel.Of(link), style, panel.Scale);
                    }

                    grid.Add(0, column, link.GoalM, style with { Steps = true, Width = 1 });
                }
            }

            page.Heading($"Link {pair.Unit}-{pair.Neighbor}");
            page.Figure(grid.ToFigure(endS));
        }

        page.Note("Dashed lines are goals. Click a name in a legend to hide its lines.");
        PlotNotes.Add(page, all);
    }

    /// <summary>The same for both ends of a link, whichever way round its units stand.</summary>
    internal static (int, int) PairOf(LinkEnd end) => (Math.Min(end.Unit, end.Neighbor), Math.Max(end.Unit, end.Neighbor));

    /// <param name="Name">A <see cref="Chart.Label"/>.</param>
    internal sealed record Layer(string Name, IReadOnlyList<LinkHistory> Links, double? EarlyEndS = null);
}
