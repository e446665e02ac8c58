using Eas.Reports;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>The paper's box plots for plotly.js: a panel for each metric, and a row for each case, so that long labels fit.</summary>
internal static class BoxPlots
{
    public const string Key = "Each box is the middle two quartiles with the median, and its whiskers are the full range. "
        + "Runs that never settled or ended early rank last, and stand in the shaded strip. "
        + "The black bar under it is the median's confidence interval, which needs six runs. "
        + "A red square is the paper's hardware, where the experiment is one of the paper's, unchanged.";

    private const string Red = "#d1342b";
    private const double PanelGap = 0.03;
    private const double IntervalBelow = 0.36;

    private static readonly string[] Colours = ["#1f6fb2", "#c76a00", "#00855f", "#a8478a", "#5b3fa8", "#44505e"];

    public static object Of(IReadOnlyList<BoxRow> rows)
    {
        string[] sets = [.. rows.Select(row => row.Set).Distinct()];
        SweepMetric[] metrics = SweepResult.MetricsToDraw([.. rows.Select(row => row.Result).Distinct()]);
        FormationFigures[] hardware = [.. rows.Select(row => FormationFigures.OfHardware(row.Case.Experiment))];
        bool mixed = rows.DistinctBy(row => row.Case.Controller).Count() > 1;
        string[][] labels = [.. rows.Select(row => Label(row, named: sets.Length > 1, mixed))];
        List<object> strips = [];
        List<object> data = [];
        var layout = new Dictionary<string, object>
        {
            ["height"] = 150 + (rows.Count * Math.Max(rows.Count > 30 ? 28 : 52, 17 * labels.Max(lines => lines.Length))),
            ["margin"] = new { t = 40, r = 20, b = 72, l = 40 },
            ["legend"] = new { orientation = "h", x = 0, xanchor = "left", y = 1, yanchor = "bottom" },
            ["showlegend"] = true,
            ["shapes"] = strips,
            ["yaxis"] = new
            {
                tickvals = Enumerable.Range(1, rows.Count),
                ticktext = labels.Select(lines => Chart.Label(lines)),
                range = new[] { rows.Count + 0.6, 0.5 },
                automargin = true,
                showgrid = false,
                zeroline = false,
                ticklen = 8,
                tickcolor = "white",
            },
        };
        foreach ((int panel, SweepMetric metric) in metrics.Index())
        {
            string axis = panel == 0 ? "" : $"{panel + 1}";
            double width = (1 + PanelGap) / metrics.Length;
            double[] values = [.. rows.Zip(hardware).SelectMany(each => Drawn(each.First, metric).Append(metric.Of(each.Second)))
                .OfType<double>()];
            WorstBand? band = WorstBand.For(values);
            IEnumerable<double> numbers = band is not null && values.Any(double.IsFinite) ? band.Ticks : [];
            strips.AddRange(band is null ? [] : [Strip(band, $"x{axis}")]);
            layout[$"xaxis{axis}"] = new
            {
                // Else plotly takes the numbers for names, if the first set has no box in this panel.
                type = "linear",
                domain = new[] { panel * width, Math.Min(1, ((panel + 1) * width) - PanelGap) },
                title = new { text = metric.AxisTitle.Replace(", ", ",<br>"), font = new { size = 12 } },
                range = band is null ? null : new[] { 0, band.To },
                tickvals = band is null ? null : numbers.Append(band.Middle),
                ticktext = band is null ? null : numbers.Select(at => FormattableString.Invariant($"{at:g6}")).Append(metric.Worst),
                tickangle = 0,
                rangemode = metric == SweepMetric.FinalGap ? "normal" : "tozero",
                anchor = "y",
                showline = true,
            };
            data.AddRange(sets.Select((set, index) => Boxes(rows, set, Colours[index], metric, band, $"x{axis}", inLegend: panel == 0)));
            data.Add(new
            {
                type = "scatter",
                mode = "markers",
                name = "Paper's hardware",
                legendgroup = "hardware",
                showlegend = panel == 0 && hardware.Any(figures => metrics.Any(any => any.Of(figures) is not null)),
                xaxis = $"x{axis}",
                x = hardware.Select(metric.Of),
                y = Enumerable.Range(1, rows.Count),
                marker = new { symbol = "square", size = 9, color = Red },
                hoverinfo = "x+name",
            });
            data.Add(Intervals(rows, metric, band, $"x{axis}", inLegend: panel == 0));
        }

        return new { data, layout };
    }

    private static double?[] Drawn(BoxRow row, SweepMetric metric)
    {
        (Box? box, MedianInterval? interval) = (row.Result.BoxOf(row.Case, metric), row.Result.IntervalOf(row.Case, metric));
        return [box?.Least, box?.Lower, box?.Median, box?.Upper, box?.Greatest, interval?.Low, interval?.High];
    }

    private static object Strip(WorstBand band, string xref) => new
    {
        type = "rect",
        xref,
        yref = "paper",
        x0 = band.From,
        x1 = band.To,
        y0 = 0,
        y1 = 1,
        fillcolor = "rgba(209, 52, 43, 0.12)",
        line = new { width = 0 },
    };

    private static object Boxes(
        IReadOnlyList<BoxRow> rows, string set, string colour, SweepMetric metric, WorstBand? band, string xaxis, bool inLegend)
    {
        (int Row, Box Box)[] boxes =
        [
            .. from each in rows.Index()
               let box = each.Item.Result.BoxOf(each.Item.Case, metric)
               where each.Item.Set == set && box is not null
               select (each.Index + 1, box),
        ];
        return new
        {
            type = "box",
            orientation = "h",
            name = Chart.Label([set, .. SweepCaveats.Facts(rows.First(row => row.Set == set).Result)]),
            legendgroup = set,
            showlegend = inLegend,
            xaxis,
            y = boxes.Select(each => each.Row),
            lowerfence = boxes.Select(each => WorstBand.Place(each.Box.Least, band)),
            q1 = boxes.Select(each => WorstBand.Place(each.Box.Lower, band)),
            median = boxes.Select(each => WorstBand.Place(each.Box.Median, band)),
            q3 = boxes.Select(each => WorstBand.Place(each.Box.Upper, band)),
            upperfence = boxes.Select(each => WorstBand.Place(each.Box.Greatest, band)),
            width = 0.46,
            line = new { color = colour, width = 1.4 },
            hoverinfo = Hover(band),
        };
    }

    // One line for all rows, broken by nulls.
    private static object Intervals(IReadOnlyList<BoxRow> rows, SweepMetric metric, WorstBand? band, string xaxis, bool inLegend)
    {
        (double Y, MedianInterval Interval)[] bars =
        [
            .. from each in rows.Index()
               let interval = each.Item.Result.IntervalOf(each.Item.Case, metric)
               where interval is not null
               select (each.Index + 1 + IntervalBelow, interval),
        ];
        return new
        {
            type = "scatter",
            mode = "lines+markers",
            name = "95 % interval of the median",
            legendgroup = "interval",
            showlegend = inLegend,
            xaxis,
            x = bars.SelectMany(bar =>
                new double?[] { WorstBand.Place(bar.Interval.Low, band), WorstBand.Place(bar.Interval.High, band), null }),
            y = bars.SelectMany(bar => new double?[] { bar.Y, bar.Y, null }),
            line = new { color = "black", width = 2.5 },
            marker = new { symbol = "line-ns-open", size = 6, color = "black" },
            hoverinfo = Hover(band),
        };
    }

    // A place in the strip is no number to read off.
    private static string Hover(WorstBand? band) => band is null ? "x" : "skip";

    /// <param name="mixed">Whether the rows differ in their controllers.</param>
    private static string[] Label(BoxRow row, bool named, bool mixed)
    {
        (SweepResult result, SweepCase each) = (row.Result, row.Case);
        (int settled, int all) = result.Count(each, SweepMetric.Settling);
        return
        [
            .. named ? (string[])[row.Set] : [],
            .. result.Plan.Experiments.Count > 1 || each.Values.Count == 0 ? (string[])[each.Experiment.Name] : [],
            .. result.Plan.Assignments(each),
            .. mixed && result.NamesController ? (string[])[each.Controller] : [],
            .. settled < all && each.HasGoal ? (string[])[$"({settled} of {all} settled)"] : [],
            .. SweepCaveats.Of(result, each),
        ];
    }
}
