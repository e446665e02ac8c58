using Point = (double TimeS, double? Value);

namespace Eas.Reports;

/// <summary>A figure of panels over one time axis. The panels of a row share their vertical axis, and all zoom together.</summary>
public sealed class TimeGrid(IReadOnlyList<string> rowTitles, IReadOnlyList<string> columnTitles)
{
    private const int RowHeightPx = 150;
    private const double TitleHeightPx = 26;
    private const double RowSpacing = 0.15;
    private const double ColumnSpacing = 0.025;
    private const string GridColor = "#e8ebef";

    private readonly List<object> traces = [];
    private readonly List<object> marks = [];
    private readonly HashSet<string> inLegend = [];

    /// <summary>Digits after the point that a value keeps.</summary>
    public int Digits { get; init; } = 6;

    /// <summary>Stands above the legend, as a <see cref="Chart.Label"/>.</summary>
    internal string? Caption { get; set; }

    /// <summary>Where the time axis starts.</summary>
    internal double FromS { get; init; }

    /// <param name="scale">From the series' unit to the axis's.</param>
    public void Add(int row, int column, PlotSeries series, TraceStyle style, double scale = 1)
    {
        if (series.IsEmpty)
        {
            return;
        }

        AddTrace(row, column, [.. series.Points()], style, scale);
        Point[] lone = [.. series.LonePoints()];
        if (lone.Length > 0 && style is { Dots: false, Steps: false })
        {
            AddTrace(row, column, lone, style with { Dots = true }, scale);
        }
    }

    /// <summary>A dotted vertical line through all panels.</summary>
    public void MarkTime(double timeS, string color) => marks.AddRange(columnTitles.Select((_, column) => new
    {
        type = "line",
        xref = Axis("x", 0, column),
        yref = "paper",
        x0 = timeS,
        x1 = timeS,
        y0 = 0,
        y1 = 1,
        line = new { color, width = 1, dash = "dot" },
    }));

    /// <summary>The figure for <see cref="HtmlPage.Figure"/>, with time from 0 to <paramref name="endS"/>.</summary>
    public object ToFigure(double endS)
    {
        int panelsPx = rowTitles.Count * RowHeightPx;
        var layout = new Dictionary<string, object>
        {
            ["height"] = panelsPx + 140,
            ["margin"] = new { l = 72, r = 16, t = 30, b = 50 },
            ["font"] = new { family = "system-ui, sans-serif", size = 12, color = "#39424e" },

            // It stands on the columns' titles and grows upwards, so a legend that wraps cannot cover them.
            ["legend"] = new
            {
                orientation = "h",
                x = 0,
                y = 1 + (TitleHeightPx / panelsPx),
                yanchor = "bottom",
                itemwidth = 40,
                title = new { text = Caption, side = "top" },
            },
            ["showlegend"] = true,
            ["hovermode"] = "x",
            ["shapes"] = marks,
            ["annotations"] = columnTitles.Select(ColumnTitle).ToArray(),
        };
        for (int row = 0; row < rowTitles.Count; row++)
        {
            for (int column = 0; column < columnTitles.Count; column++)
            {
                layout[Axis("xaxis", row, column)] = TimeAxis(row, column, endS);
                layout[Axis("yaxis", row, column)] = ValueAxis(row, column);
            }
        }

        return new { data = traces, layout };
    }

    /// <summary>The share of the figure, 0 to 1, of one of several equal parts with spacing between them.</summary>
    private static double[] Domain(int index, int count, double spacing)
    {
        double pitch = (1 + spacing) / count;
        return [index * pitch, Math.Min(1, ((index + 1) * pitch) - spacing)];
    }

    private void AddTrace(int row, int column, Point[] points, TraceStyle style, double scale) => traces.Add(new
    {
        x = points.Select(point => point.TimeS),
        y = points.Select(point => point.Value is { } value ? Math.Round(value * scale, Digits) : (double?)null),
        xaxis = Axis("x", row, column),
        yaxis = Axis("y", row, column),
        name = style.Name,
        legendgroup = style.Name,
        showlegend = inLegend.Add(style.Name),
        mode = style.Dots ? "markers" : "lines",
        connectgaps = style.Steps,
        marker = new { color = style.Color, size = 2.5 },
        line = new
        {
            color = style.Color,
            width = style.Width,
            dash = style.Steps ? "6px,4px" : "solid",
            shape = style.Steps ? "hv" : "linear",
        },
    });

    private object ColumnTitle(string text, int column) => new
    {
        text,
        x = Domain(column, columnTitles.Count, ColumnSpacing).Average(),
        y = 1,
        xref = "paper",
        yref = "paper",
        xanchor = "center",
        yanchor = "bottom",
        showarrow = false,
        font = new { size = 14 },
    };

    private object TimeAxis(int row, int column, double endS) => new
    {
        domain = Domain(column, columnTitles.Count, ColumnSpacing),
        anchor = Axis("y", row, column),
        matches = row + column > 0 ? "x" : null,
        range = new[] { FromS, endS },
        showticklabels = row == rowTitles.Count - 1,
        title = row == rowTitles.Count - 1 ? new { text = "Time, s" } : null,
        exponentformat = "none",
        gridcolor = GridColor,
        zeroline = false,
        showline = true,
        linecolor = "#b6bdc7",
    };

    private object ValueAxis(int row, int column) => new
    {
        domain = Domain(rowTitles.Count - 1 - row, rowTitles.Count, RowSpacing / rowTitles.Count),
        anchor = Axis("x", row, column),
        matches = column > 0 ? Axis("y", row, 0) : null,
        autorange = true, // Plotly leaves matched axes at its default range unless told.
        showticklabels = column == 0,
        title = column == 0 ? new { text = rowTitles[row], font = new { size = 12 } } : null,
        exponentformat = "none",
        gridcolor = GridColor,
        zerolinecolor = "#b6bdc7",
    };

    /// <summary>Plotly numbers its axes x, x2, x3 and so on.</summary>
    private string Axis(string prefix, int row, int column) =>
        row + column == 0 ? prefix : $"{prefix}{(row * columnTitles.Count) + column + 1}";
}
