using Eas.Runs;

namespace Eas.Reports;

/// <summary>The plots of a run's report.</summary>
internal static class RunFigures
{
    // Okabe and Ito's colours, which stay distinct for colour-blind readers.
    public static readonly string[] Palette =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"];

    private static readonly TraceStyle Estimate = new("estimate", Palette[0]);
    private static readonly TraceStyle Goal = new("goal", "#1c232c", Steps: true, Width: 1);
    private static readonly TraceStyle Truth = new("true gap (simulator)", "#c3cad4", Width: 4);
    private static readonly TraceStyle CoilForce = new("coil force", Palette[6], Width: 0.8);

    private static readonly Dictionary<LinkPanel, TraceStyle> Styles = new()
    {
        [LinkPanel.Range] = new("measurement", "#5b6675", Dots: true),
        [LinkPanel.Current] = new("current amplitude", Palette[1], Width: 1.1),
        [LinkPanel.Force] = new("force by the controller's model", Palette[2], Width: 1.1),
    };

    /// <summary>The paper's five rows, with a column for each end of the link.</summary>
    public static object Link(RunHistory run, int linkIndex)
    {
        LinkHistory[] ends = [.. run.Flight.Links.Where(link => link.End.LinkIndex == linkIndex)];
        var grid = new TimeGrid(
            [.. LinkPanel.Paper.Select(panel => panel.Title)],
            [.. ends.Select(link => $"On unit {link.End.Unit}, towards unit {link.End.Neighbor}")]);
        foreach ((int column, LinkHistory link) in ends.Index())
        {
            foreach ((int row, LinkPanel panel) in LinkPanel.Paper.Index())
            {
                if (panel == LinkPanel.Gap)
                {
                    grid.Add(row, column, run.Flight.TrueGapsM[linkIndex], Truth);
                    grid.Add(row, column, link.GoalM, Goal);
                }

                grid.Add(row, column, panel.Of(link), Styles.GetValueOrDefault(panel, Estimate), panel.Scale);
                if (panel == LinkPanel.Force)
                {
                    grid.Add(row, column, link.CoilForceN, CoilForce, panel.Scale);
                }
            }
        }

        return Finish(grid, run);
    }

    /// <summary>What followed the run, on axes of its own. Each link is shown as its left unit saw it.</summary>
    public static object After(RunHistory run)
    {
        LinkPanel[] panels = [LinkPanel.Gap with { Title = "Gap, m" }, LinkPanel.Rate, LinkPanel.Current];
        var grid = new TimeGrid([.. panels.Select(panel => panel.Title)], [""])
        {
            FromS = Math.Min(run.Flight.EndS, run.After.Links.Min(link => link.FirstTimeS)),
            Caption = "after the run",
        };
        foreach (LinkHistory link in run.After.Links.DistinctBy(link => link.End.LinkIndex))
        {
            var style = new TraceStyle($"link {link.End.Unit}-{link.End.Neighbor}", Palette[link.End.LinkIndex % Palette.Length]);
            grid.Add(0, 0, run.After.TrueGapsM[link.End.LinkIndex], Truth);
            foreach ((int row, LinkPanel panel) in panels.Index())
            {
                grid.Add(row, 0, panel.Of(link), style, panel.Scale);
            }
        }

        return grid.ToFigure(run.After.EndS);
    }

    public static object Loops(RunHistory run)
    {
        var grid = new TimeGrid(["Update rate, Hz", "Longest gap, ms"], [""]);
        foreach ((int place, LoopHistory loop) in run.Loops.Index())
        {
            var style = new TraceStyle($"unit {loop.Unit}", Palette[place % Palette.Length], Width: 1);
            grid.Add(0, 0, loop.UpdateRateHz, style);
            grid.Add(1, 0, loop.LongestGapUs, style, 1e-3);
        }

        return Finish(grid, run);
    }

    /// <summary>A run's name with its caveats under it, in lines that fit a narrow window.</summary>
    public static string Legend(string name, RunSummary summary) =>
        Chart.Label([name, .. RunLabels.Caveats(summary).Chunk(2).Select(line => string.Join("; ", line))]);

    public static object Finish(TimeGrid grid, RunHistory run)
    {
        grid.Caption = Legend(RunLabels.Controller(run.Summary.Experiment), run.Summary);
        grid.MarkTime(run.Summary.Experiment.ControlStartS, "#8a94a1");
        if (run.EarlyEndS is { } endedS)
        {
            grid.MarkTime(endedS, "#c0271d");
        }

        return grid.ToFigure(run.EndS);
    }
}
