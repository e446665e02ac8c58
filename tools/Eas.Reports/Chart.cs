namespace Eas.Reports;

/// <summary>A figure with one pair of axes, as plotly.js takes it.</summary>
public static class Chart
{
    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    public static IReadOnlyList<string> Colours { get; } = ["#000000", "#0072b2", "#d55e00", "#e69f00", "#009e73", "#cc79a7"];

    /// <summary>Text for a label, in which plotly reads tags and these entities. Each part gets a line.</summary>
    public static string Label(params IEnumerable<string> lines) =>
        string.Join("<br>", lines.Select(line => line.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")));

    public static object Of(
        string xTitle, string yTitle, IEnumerable<object> data, double[]? yRange = null, bool logY = false) => new
        {
            data,
            layout = new
            {
                height = 360,
                boxmode = "group",
                legend = new { orientation = "h", y = 1.02, yanchor = "bottom" },
                margin = new { t = 40, r = 24, b = 56, l = 72 },
                xaxis = new { title = new { text = xTitle }, exponentformat = "none" },
                yaxis = new
                {
                    title = new { text = yTitle },
                    range = yRange,
                    type = logY ? "log" : null,
                    exponentformat = logY ? "none" : null,
                },
            },
        };
}
