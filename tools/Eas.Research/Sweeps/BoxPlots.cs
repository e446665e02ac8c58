using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>The paper's box plots for plotly.js: a panel for each metric, and a row for each case, so that long labels fit.</summary>
internal static class BoxPlots
{
    private const string Blue = "#1f6fb2";
    private const string Red = "#d1342b";
    private const double PanelGap = 0.03;

    /// <param name="hardware">By case.</param>
    public static object Of(SweepResult result, IReadOnlyList<FormationFigures> hardware)
    {
        int count = result.Cases.Count;
        List<object> data = [];
        var layout = new Dictionary<string, object>
        {
            ["height"] = 110 + (count * Math.Max(count > 30 ? 24 : 44, 17 * LabelLines(result, result.Cases[0]).Count())),
            ["margin"] = new { t = 40, r = 20, b = 60, l = 40 },
            ["legend"] = new { orientation = "h", x = 0, xanchor = "left", y = 1, yanchor = "bottom" },
            ["showlegend"] = true,
            ["yaxis"] = new
            {
                tickvals = result.Cases.Select(each => each.Number),
                ticktext = result.Cases.Select(each => Label(result, each)),
                range = new[] { count + 0.5, 0.5 },
                automargin = true,
                showgrid = false,
                zeroline = false,
                ticklen = 8,
                tickcolor = "white",
            },
        };
        foreach ((int panel, SweepMetric metric) in result.Metrics.Index())
        {
            string axis = panel == 0 ? "" : $"{panel + 1}";
            double width = (1 + PanelGap) / result.Metrics.Count;
            layout[$"xaxis{axis}"] = new
            {
                domain = new[] { panel * width, Math.Min(1, ((panel + 1) * width) - PanelGap) },
                title = new { text = metric.Title },
                rangemode = metric == SweepMetric.FinalGap ? "normal" : "tozero",
                anchor = "y",
                showline = true,
            };
            data.Add(Boxes(result, metric, $"x{axis}", inLegend: panel == 0));
            data.Add(new
            {
                type = "scatter",
                mode = "markers",
                name = "Paper's hardware",
                legendgroup = "hardware",
                showlegend = panel == 0 && hardware.Any(figures => result.Metrics.Any(any => any.Of(figures) is not null)),
                xaxis = $"x{axis}",
                x = hardware.Select(metric.Of),
                y = result.Cases.Select(each => each.Number),
                marker = new { symbol = "square", size = 9, color = Red },
                hoverinfo = "x+name",
            });
        }

        return new { data, layout };
    }

    private static object Boxes(SweepResult result, SweepMetric metric, string xaxis, bool inLegend)
    {
        (int Row, Box Box)[] boxes =
            [.. from each in result.Cases let box = result.BoxOf(each, metric) where box is not null select (each.Number, box)];
        return new
        {
            type = "box",
            orientation = "h",
            name = "Simulated",
            legendgroup = "simulated",
            showlegend = inLegend,
            xaxis,
            y = boxes.Select(each => each.Row),
            lowerfence = boxes.Select(each => each.Box.Least),
            q1 = boxes.Select(each => each.Box.Lower),
            median = boxes.Select(each => each.Box.Median),
            q3 = boxes.Select(each => each.Box.Upper),
            upperfence = boxes.Select(each => each.Box.Greatest),
            width = 0.55,
            line = new { color = Blue, width = 1.4 },
            hoverinfo = "x",
        };
    }

    // A box of the few runs that settled must not pass for the whole case.
    private static string Label(SweepResult result, SweepCase each)
    {
        (int settled, int all) = result.Count(each, SweepMetric.Settling);
        string warning = settled < all && each.Experiment.Links[0].GoalM is not null ? $" ({settled} of {all} settled)" : "";
        return string.Join("<br>", LabelLines(result, each).Select(Escape)) + warning;
    }

    private static IEnumerable<string> LabelLines(SweepResult result, SweepCase each) =>
    [
        .. result.Plan.Experiments.Count > 1 || each.Values.Count == 0 ? (string[])[each.Experiment.Name] : [],
        .. result.Plan.Axes.Zip(each.Values, (axis, value) => $"{axis.Key} = {value}"),
    ];

    // Plotly reads tags, and these entities.
    private static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
