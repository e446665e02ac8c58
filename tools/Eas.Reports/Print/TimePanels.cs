using Eas.Files;
using OxyPlot;
using OxyPlot.Axes;

namespace Eas.Reports.Print;

/// <summary>Panels over one span of time, on paper. A row shares its vertical axis. Columns that do not fit go below the others.</summary>
internal sealed class TimePanels(IReadOnlyList<string> rowTitles, IReadOnlyList<string> columnTitles, double fromS, double toS)
{
    private const double NarrowestPanel = 75;
    private const double RowGap = 6;
    private const int MarkersPerLine = 4;

    private readonly List<(int Row, int Column, DataPoint[] Points, OxyPlot.Series.Series[] Series)> traces = [];
    private readonly List<(double TimeS, Pen Pen)> marks = [];

    /// <summary>A line that breaks where samples are missing, or dots.</summary>
    public void Add(int row, int column, PlotSeries series, double scale, Pen pen, bool dots = false)
    {
        DataPoint[] points = PointsOf(series.Points(), scale);
        DataPoint[] known = [.. points.Where(point => point.IsDefined())];

        // Markers stand on samples, and each pen has times of its own, so that they show where lines coincide.
        double phase = (0.2 + (0.382 * Array.IndexOf(Pen.Layers, pen))) % 1;
        double spacingS = (toS - fromS) / MarkersPerLine;
        IEnumerable<DataPoint> marked = Enumerable.Range(0, MarkersPerLine).Select(i => fromS + ((i + phase) * spacingS))
            .SelectMany(atS => known.Where(point => point.X >= atS && point.X < atS + spacingS).Take(1));
        traces.Add((row, column, known, dots
            ? [pen.Dots(known), pen.Markers(marked)]
            : [pen.Line(points), pen.Dots(PointsOf(series.LonePoints(), scale)), pen.Markers(marked)]));
    }

    /// <summary>A setting, which holds until the next sample, also across lost ones.</summary>
    public void AddSteps(int row, int column, PlotSeries series, Pen pen)
    {
        DataPoint[] known = [.. PointsOf(series.Points(), 1).Where(point => point.IsDefined())];
        IEnumerable<DataPoint> changes = known.Zip(known.Skip(1)).Where(pair => pair.First.Y != pair.Second.Y)
            .SelectMany(pair => (DataPoint[])[new(pair.Second.X, pair.First.Y), pair.Second]);
        traces.Add((row, column, known, [pen.Line([.. known.Take(1), .. changes, .. known.TakeLast(1)])]));
    }

    /// <summary>A vertical line through all panels.</summary>
    public void MarkTime(double timeS, Pen pen) => marks.Add((timeS, pen));

    public void AddTo(Sheet sheet)
    {
        Lettering lettering = sheet.Lettering;
        double height = Math.Clamp(sheet.Width * 0.6 / rowTitles.Count, 60, 130);
        Scale[] scales =
        [
            .. rowTitles.Select((_, row) => Scale.Around(
                traces.Where(trace => trace.Row == row).SelectMany(trace => trace.Points).Select(point => point.Y), (int)(height / 12))),
        ];
        IReadOnlyList<string>[] titles = [.. rowTitles.Select(title => lettering.Wrap(title, height + RowGap - 2))];
        double left = Sheet.Margin + (titles.Max(lines => lines.Count) * Lettering.LineHeight) + 2
            + scales.Max(scale => scale.Widest(lettering)) + Sheet.TickGap;

        // The last number of the time axis may stand half outside its panel, and so may the next panel's first.
        double overhang = Scale.Between(fromS, toS, 8).Widest(lettering) / 2;
        double gap = (fromS == 0 ? overhang + 2.5 : 2 * overhang) + 3;
        double room = sheet.Width - left - overhang - Sheet.Margin + gap;
        int fitting = Math.Max(1, (int)(room / (NarrowestPanel + gap)));
        int across = (int)Math.Ceiling(columnTitles.Count / Math.Ceiling((double)columnTitles.Count / fitting));
        double width = (room / across) - gap;
        if (width < NarrowestPanel / 2)
        {
            throw new InputException("--width: the panels' titles and numbers leave no room for the panels. Give a greater width.");
        }

        Scale time = Scale.Across(width, lettering, steps => Scale.Between(fromS, toS, steps));
        foreach (int[] block in Enumerable.Range(0, columnTitles.Count).Chunk(across))
        {
            double LeftOf(int column) => left + (column % across * (width + gap));
            void AddCentred(Func<int, string> text, double top) => Array.ForEach(block, column =>
                sheet.AddText([text(column)], new ScreenPoint(LeftOf(column) + (width / 2), top), HorizontalAlignment.Center));

            AddCentred(column => columnTitles[column], sheet.Take(Lettering.LineHeight + 2));
            foreach ((int row, Scale scale) in scales.Index())
            {
                double top = sheet.Take(height + RowGap);
                sheet.AddText(titles[row], new ScreenPoint(Sheet.Margin, top + (height / 2)), HorizontalAlignment.Center, turned: true);
                foreach (int column in block)
                {
                    Fill(row, column, scale, sheet.AddPanel(
                        new OxyRect(LeftOf(column), top, width, height),
                        time.ToAxis(AxisPosition.Bottom, numbered: row == scales.Length - 1),
                        scale.ToAxis(AxisPosition.Left, numbered: column == block[0])));
                }
            }

            AddCentred(_ => "Time, s", sheet.Take(Lettering.LineHeight + 5) + 3.5);
        }
    }

    private static DataPoint[] PointsOf(IEnumerable<(double TimeS, double? Value)> points, double scale) =>
        [.. points.Select(point => point.Value is { } value ? new DataPoint(point.TimeS, value * scale) : DataPoint.Undefined)];

    private void Fill(int row, int column, Scale scale, PlotModel panel)
    {
        marks.ForEach(mark => panel.Series.Add(mark.Pen.Line([new(mark.TimeS, scale.Least), new(mark.TimeS, scale.Greatest)])));

        // Every line first, so that none covers a marker.
        foreach ((_, OxyPlot.Series.Series series) in traces.Where(trace => trace.Row == row && trace.Column == column)
            .SelectMany(trace => trace.Series.Select((series, i) => (IsMarkers: i > 0 && i == trace.Series.Length - 1, series)))
            .OrderBy(each => each.IsMarkers))
        {
            panel.Series.Add(series);
        }
    }
}
