using Eas.Files;
using OxyPlot;
using OxyPlot.Axes;

namespace Eas.Reports.Print;

/// <summary>A figure of a fixed width that grows downwards as parts are added. Lengths are in points, from the top left.</summary>
internal sealed class Sheet(double widthMm, Lettering lettering)
{
    public const double Margin = 1.5;
    public const double Rule = 0.5;

    /// <summary>From a frame to its numbers.</summary>
    public const double TickGap = 2.5;

    private const double PointsPerMm = 72 / 25.4;
    private const double TallestMm = 1000;
    private const double SampleWidth = 20;

    private readonly List<Action<IRenderContext>> parts = [];

    public Lettering Lettering => lettering;

    public double Width => widthMm * PointsPerMm;

    public double Height { get; private set; } = Margin;

    /// <summary>Takes a strip across the sheet, and returns its top.</summary>
    public double Take(double height)
    {
        Height += height;
        return Height <= TallestMm * PointsPerMm
            ? Height - height
            : throw new InputException($"The figure would be over {TallestMm} mm tall. Choose fewer --panels, or a greater --width.");
    }

    public void AddLines(string text)
    {
        IReadOnlyList<string> lines = lettering.Wrap(text, Width - (2 * Margin));
        AddText(lines, new ScreenPoint(Margin, Take((lines.Count * Lettering.LineHeight) + 2)), HorizontalAlignment.Left);
    }

    /// <summary>Lines that hang from a point. Turned, they read upwards and follow one another to the right.</summary>
    public void AddText(IReadOnlyList<string> lines, ScreenPoint top, HorizontalAlignment align, bool turned = false) => parts.Add(pad =>
    {
        foreach ((int i, string line) in lines.Index().Where(line => line.Item.Length > 0))
        {
            double baseline = (i * Lettering.LineHeight) + Lettering.Size;
            pad.DrawText(
                top + (turned ? new ScreenVector(baseline, 0) : new ScreenVector(0, baseline)), line, OxyColors.Black, Lettering.Family,
                Lettering.Size, FontWeights.Normal, turned ? -90 : 0, align, VerticalAlignment.Bottom);
        }
    });

    /// <summary>Entries in as many rows as they need.</summary>
    public void AddLegend(IEnumerable<(Pen Pen, string Name)> entries)
    {
        double x = Width;
        double top = 0;
        foreach ((Pen pen, string name) in entries)
        {
            double indent = pen == Pen.None ? 0 : SampleWidth + 3;
            IReadOnlyList<string> lines = lettering.Wrap(name, Width - indent - (2 * Margin));
            double width = lines.Count > 1 ? Width : indent + lettering.Width(name);
            if (x + width > Width - Margin)
            {
                (x, top) = (Margin, Take(lines.Count * Lettering.LineHeight));
            }

            var sample = new OxyRect(x, top + Lettering.Size - Lettering.CapHeight, SampleWidth, Lettering.CapHeight);
            parts.Add(context => pen.DrawSample(context, sample));
            AddText(lines, new ScreenPoint(x + indent, top), HorizontalAlignment.Left);
            x += width + 8;
        }

        Take(3);
    }

    /// <summary>The entry of a run or a sweep, on a row of its own with what must be known of it.</summary>
    public void AddLegend(Pen pen, string name, IEnumerable<string> facts) =>
        AddLegend([(pen, name), (Pen.None, lettering.Drawable(string.Join("; ", facts)))]);

    /// <summary>A pair of axes in this frame, to which the caller adds series. Their numbers stand outside it.</summary>
    public PlotModel AddPanel(OxyRect frame, Axis across, Axis up)
    {
        var model = new PlotModel
        {
            DefaultFont = Lettering.Family,
            DefaultFontSize = Lettering.Size,
            Padding = new OxyThickness(0),
            PlotAreaBorderThickness = new OxyThickness(Rule),
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            Axes = { across, up },
        };
        parts.Add(context =>
        {
            model.PlotMargins = new OxyThickness(frame.Left, frame.Top, Width - frame.Right, Height - frame.Bottom);
            ((IPlotModel)model).Update(true);
            ((IPlotModel)model).Render(context, new OxyRect(0, 0, Width, Height));

            // OxyPlot draws an error in place of throwing it.
            if (model.GetLastPlotException() is { } error)
            {
                throw new InvalidOperationException("A panel could not be drawn.", error);
            }
        });
        return model;
    }

    public void Draw(IRenderContext context) => parts.ForEach(draw => draw(context));
}
