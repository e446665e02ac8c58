using System.Xml.Linq;

namespace Eas.Simulator;

/// <summary>A comparison's settling times as an SVG bar chart. It has its own background, so that it reads on any page.</summary>
public static class ComparisonPlot
{
    private const int Width = 980;
    private const int Height = 430;
    private const int Left = 48;
    private const int Right = Width - 20;
    private const int Top = 132;
    private const int Bottom = Height - 40;
    private const int BarWidth = 23;
    private const int LineHeight = 18;
    private const int GridS = 10;
    private const string Muted = "#59636e";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    // The legend has a column for each two of these.
    private static readonly Series[] Sines =
    [
        new("Paper's hardware, sines (published)", "#8c959f", row => row.HardwareS),
        new("Paper's controller, sines (simulated)", "#e69f00", row => row.Paper.SettlingS),
        new("Fast controller, sines (simulated)", "#0072b2", row => row.Fast.SettlingS),
        new("Limit with sines (computed)", "#a8d5f0", row => row.LimitS),
    ];

    private static readonly Series[] FlatTops =
    [
        new("Fast controller, flat tops (simulated)", "#007a59", row => row.Flat!.Value.Fast.SettlingS),
        new("Limit with flat tops (computed)", "#a3e0c9", row => row.Flat!.Value.LimitS),
    ];

    public static string Draw(ControllerComparison comparison)
    {
        const string Title = "Seconds to settle, from the start of control";
        IReadOnlyList<ComparedExperiment> rows = comparison.Experiments;
        Series[] shown = comparison.HasFlat ? [.. Sines, .. FlatTops] : Sines;
        double longestS = rows.SelectMany(row => shown.Select(series => series.Seconds(row))).Where(double.IsFinite).Max();
        double topS = Math.Ceiling(longestS / GridS) * GridS;
        double Y(double seconds) => Bottom - ((Bottom - Top) * seconds / topS);

        string[] caveats = [.. comparison.Caveats];
        int height = Height + (caveats.Length * LineHeight);
        XElement plot = Element("svg", ("viewBox", $"0 0 {Width} {height}"), ("width", Width), ("height", height), ("role", "img"),
            ("font-family", "Helvetica, Arial, sans-serif"), ("fill", "#1f2328"));
        plot.Add(
            new XElement(Svg + "title", $"{Title} (simulated)"),
            Element(
                "rect", ("x", 0.5), ("y", 0.5), ("width", Width - 1), ("height", height - 1), ("rx", 8),
                ("fill", "#fff"), ("stroke", "#d1d9e0")),
            Text(Title, 20, 32, 18, "start", ("font-weight", "bold")),
            Text($"Simulated: {comparison.Method}, slowest link.", 20, 54, 13, "start", ("fill", Muted)));
        plot.Add(caveats.Select((caveat, line) => Text(caveat, 20, Height + (line * LineHeight) + 6, 13, "start", ("fill", "#a82118"))));
        for (int seconds = 0; seconds <= topS; seconds += GridS)
        {
            plot.Add(
                Box(Left, Y(seconds), Right - Left, 1, "#e4e8ec"),
                Text($"{seconds}", Left - 8, Y(seconds) + 4, 12, "end", ("fill", Muted)));
        }

        foreach ((int index, (string label, string colour, _)) in shown.Index())
        {
            (int x, int y) = (20 + (index / 2 * 280), 72 + (index % 2 * 20));
            plot.Add(Box(x, y, 13, 13, colour), Text(label, x + 19, y + 11, 13, "start"));
        }

        foreach ((int group, ComparedExperiment row) in rows.Index())
        {
            double middle = Left + ((Right - Left) * (group + 0.5) / rows.Count);
            plot.Add(Text(row.Name, middle, Bottom + 22, 13, "middle"));
            foreach ((int index, Series series) in shown.Index())
            {
                double seconds = series.Seconds(row);
                double x = middle + ((index - (shown.Length / 2.0)) * BarWidth);
                double y = Y(Math.Min(seconds, topS)); // Never is the longest bar.
                plot.Add(
                    Box(x + 1, y, BarWidth - 2, Bottom - y, series.Colour),
                    Text(ControllerComparison.Figure(seconds, 1), x + (BarWidth / 2.0), y - 5, 10, "middle"));
            }
        }

        return plot.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static XElement Box(double x, double y, double width, double height, string colour) =>
        Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", colour));

    private static XElement Text(string words, double x, double y, int size, string anchor, params (string, object)[] style)
    {
        XElement text = Element("text", [("x", x), ("y", y), ("font-size", size), ("text-anchor", anchor), .. style]);
        text.Value = words;
        return text;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) => new(
        Svg + name, attributes.Select(each => new XAttribute(each.Name, each.Value is double number ? Math.Round(number, 1) : each.Value)));

    private sealed record Series(string Label, string Colour, Func<ComparedExperiment, double> Seconds);
}
