using Eas.Files;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Eas.Reports.Print;

/// <summary>Box plots for a paper: a panel for each figure, and a row for each case, so that long labels fit.</summary>
/// <param name="Panels">Each one's title, and whether its axis starts at 0.</param>
/// <param name="Layers">The legend's name for each folder.</param>
/// <param name="IntervalName">The legend's name for the boxes' intervals.</param>
public sealed record BoxPlot(
    IReadOnlyList<(string Title, bool FromZero)> Panels, IReadOnlyList<string> Layers, IReadOnlyList<BoxCase> Rows, string IntervalName)
{
    private const double NarrowestPanel = 66;
    private const double Gap = 12;
    private const double HalfBox = 3.5;

    private static readonly OxyColor Strip = OxyColor.Parse("#fce7e5");
    private static readonly Pen Median = new(OxyColors.Black, 1.1);
    private static readonly Pen Whisker = new(OxyColors.Black, Sheet.Rule);
    private static readonly Pen Interval = new(OxyColor.Parse("#005a8e"), 1.6);
    private static readonly Pen Paper = new(OxyColor.Parse("#c0271d"), 0, null, MarkerType.Square) { Fill = OxyColor.Parse("#c0271d") };

    // Light, white and dark in greyscale.
    private static readonly Pen[] Boxes =
        [.. ((string[])["#a9cfe9", "#ffffff", "#d55e00"]).Select(fill => Whisker with { IsBox = true, Fill = OxyColor.Parse(fill) })];

    /// <summary>By layer: what the legend says after its name.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Facts { get; init; } = [];

    /// <summary>By panel: the word over its <see cref="WorstBand"/>.</summary>
    public IReadOnlyList<string> WorstNames { get; init; } = [];

    public void Write(PlotRequest request, string path) => FigureFile.Write(path, request, sheet =>
    {
        if (Layers.Count > Boxes.Length)
        {
            throw new InputException($"{Layers.Count} sweeps are too many for one figure. Give up to {Boxes.Length}.");
        }

        foreach ((int layer, string name) in Layers.Index())
        {
            sheet.AddLegend(Boxes[layer], name, Facts.ElementAtOrDefault(layer) ?? []);
        }

        sheet.AddLegend(
        [
            .. Rows.Any(row => row.Boxes.Any(box => box?.Interval is not null)) ? [(Interval, IntervalName)] : Array.Empty<(Pen, string)>(),
            .. Rows.Any(row => row.Paper.Any(at => at is not null)) ? [(Paper, "the paper's hardware")] : Array.Empty<(Pen, string)>(),
        ]);
        AddPanels(sheet);
    });

    private void AddPanels(Sheet sheet)
    {
        Lettering lettering = sheet.Lettering;
        IReadOnlyList<string>[] labels = [.. Rows.Select(row => lettering.Wrap(row.Label, Math.Min(130, sheet.Width * 0.33)))];
        double left = Sheet.Margin + labels.SelectMany(lines => lines).Max(lettering.Width) + 4;
        double pitch = Math.Max(18, (labels.Max(lines => lines.Count) * Lettering.LineHeight) + 4);
        double room = sheet.Width - left + 2;
        int fitting = Math.Max(1, (int)(room / (NarrowestPanel + Gap)));
        int across = (int)Math.Ceiling(Panels.Count / Math.Ceiling((double)Panels.Count / fitting));
        double width = (room / across) - Gap;
        foreach (int[] block in Enumerable.Range(0, Panels.Count).Chunk(across))
        {
            double height = pitch * Rows.Count;
            WorstBand?[] bands = [.. block.Select(panel => WorstBand.For([.. ValuesOf(panel)]))];
            double above = sheet.Take(bands.Any(band => band is not null) ? Lettering.LineHeight + 1 : 0);
            double top = sheet.Take(height);
            foreach ((int row, IReadOnlyList<string> lines) in labels.Index())
            {
                double y = top + ((row + 0.5) * pitch) - (lines.Count * Lettering.LineHeight / 2);
                sheet.AddText(lines, new ScreenPoint(left - 4, y), HorizontalAlignment.Right);
            }

            IReadOnlyList<string>[] titles = [.. block.Select(panel => lettering.Wrap(Panels[panel].Title, width + Gap - 4))];
            double below = sheet.Take(((titles.Max(lines => lines.Count) + 1) * Lettering.LineHeight) + 5) + Lettering.LineHeight;
            foreach ((int place, int panel) in block.Index())
            {
                var frame = new OxyRect(left + (place * (width + Gap)), top, width, height);
                WorstBand? band = bands[place];
                Scale scale = Scale.Across(width, lettering, steps => band is null
                    ? Scale.Around(ValuesOf(panel), steps, Panels[panel].FromZero)
                    : Scale.Between(0, band.To, steps) with { LastNumber = ValuesOf(panel).Any(double.IsFinite) ? band.From : 0 });

                // The vertical axis counts points down from the frame's top.
                var down = new LinearAxis { Minimum = 0, Maximum = height, StartPosition = 1, EndPosition = 0, IsAxisVisible = false };
                PlotModel model = sheet.AddPanel(frame, scale.ToAxis(AxisPosition.Bottom, numbered: true), down);
                if (band is not null)
                {
                    model.Series.Add(Rectangle(new(band.From, 0, band.To, height), Strip, 0));
                    sheet.AddText([WorstNames.ElementAtOrDefault(panel) ?? ""], new(frame.Right, above), HorizontalAlignment.Right);
                }

                Rows.SelectMany((row, i) => SeriesOf(row, panel, band, (i + 0.5) * pitch)).ToList().ForEach(model.Series.Add);
                sheet.AddText(titles[place], new ScreenPoint(frame.Center.X, below), HorizontalAlignment.Center);
            }
        }
    }

    private IEnumerable<double> ValuesOf(int panel) => Rows.SelectMany(row => row.Boxes[panel] is { } box
        ? (double?[])[box.Least, box.Lower, box.Median, box.Upper, box.Greatest, box.Interval?.Low, box.Interval?.High, row.Paper[panel]]
        : [row.Paper[panel]]).OfType<double>();

    private static RectangleBarSeries Rectangle(RectangleBarItem corners, OxyColor fill, double stroke) =>
        new() { Items = { corners }, FillColor = fill, StrokeThickness = stroke, LabelFormatString = null };

    private static IEnumerable<Series> SeriesOf(BoxCase row, int panel, WorstBand? band, double y)
    {
        DataPoint At(double value, double below = 0) => new(WorstBand.Place(value, band), y + below);
        DataPoint[] Upright(double value, double half) => [At(value, -half), At(value, half), DataPoint.Undefined];

        if (row.Boxes[panel] is { } box)
        {
            yield return Whisker.Line([.. Upright(box.Least, 2), .. Upright(box.Greatest, 2), At(box.Least), At(box.Greatest)]);
            yield return Rectangle(new(At(box.Lower).X, y - HalfBox, At(box.Upper).X, y + HalfBox), Boxes[row.Layer].Fill, Sheet.Rule);
            yield return Median.Line(Upright(box.Median, HalfBox));
            if (box.Interval is { } interval)
            {
                yield return Interval.Line([At(interval.Low, HalfBox + 2.5), At(interval.High, HalfBox + 2.5)]);
            }
        }

        // Above the box, which it could hide.
        if (row.Paper[panel] is { } paper)
        {
            yield return Paper.Markers([new(paper, y - HalfBox - 2.8)]);
        }
    }
}
