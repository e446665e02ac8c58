using OxyPlot;
using OxyPlot.Series;

namespace Eas.Reports.Print;

/// <summary>How something is drawn, in a panel and in the legend alike. No two pens of a figure differ by colour alone.</summary>
/// <param name="Width">Of the line, in points; 0 for markers alone.</param>
/// <param name="Dashes">Lengths on and off, in points.</param>
internal sealed record Pen(OxyColor Color, double Width, double[]? Dashes = null, MarkerType Marker = MarkerType.None)
{
    public static readonly Pen None = new(OxyColors.Undefined, 0);

    /// <summary>For overlaid runs. The first three are black, medium and light in greyscale.</summary>
    public static readonly Pen[] Layers =
    [
        new(OxyColors.Black, 0.7, null, MarkerType.Circle),
        new(OxyColor.Parse(RunFigures.Palette[1]), 0.7, [4, 1.5], MarkerType.Square),
        new(OxyColor.Parse(RunFigures.Palette[5]), 0.7, [1.2, 1], MarkerType.Triangle),
        new(OxyColor.Parse(RunFigures.Palette[3]), 0.7, [4, 1, 1, 1], MarkerType.Diamond),
        new(OxyColor.Parse(RunFigures.Palette[2]), 0.7, [2, 2], MarkerType.Cross),
        new(OxyColor.Parse(RunFigures.Palette[0]), 0.7, [9, 1.5], MarkerType.Plus),
    ];

    /// <summary>Of a marker, or of a box.</summary>
    public OxyColor Fill { get; init; } = OxyColors.White;

    public bool IsBox { get; init; }

    private double MarkerSize => Marker == MarkerType.Square ? 1.6 : 1.8;

    /// <summary>An undefined point breaks the line.</summary>
    public LineSeries Line(IEnumerable<DataPoint> points) => new()
    {
        ItemsSource = points.ToArray(),
        Color = Color,
        StrokeThickness = Width,
        LineStyle = LineStyle.Solid,
        Dashes = Dashes,
        LineJoin = LineJoin.Round,
        MinimumSegmentLength = 0, // Otherwise OxyPlot skips points within 2 pt of the last, peaks too.
    };

    public LineSeries Markers(IEnumerable<DataPoint> points) => new()
    {
        ItemsSource = points.ToArray(),
        LineStyle = LineStyle.None,
        Color = Color,
        MarkerType = Marker,
        MarkerSize = MarkerSize,
        MarkerFill = Fill,
        MarkerStroke = Color,
        MarkerStrokeThickness = 0.6,
    };

    public LineSeries Dots(IEnumerable<DataPoint> points)
    {
        LineSeries dots = Markers(points);
        (dots.MarkerType, dots.MarkerSize, dots.MarkerFill, dots.MarkerStrokeThickness) = (MarkerType.Circle, 0.4, Color, 0);
        return dots;
    }

    public void DrawSample(IRenderContext context, OxyRect room)
    {
        const EdgeRenderingMode Exact = EdgeRenderingMode.PreferGeometricAccuracy;
        if (IsBox)
        {
            context.DrawRectangle(room, Fill, Color, Width, Exact);
        }
        else if (Width > 0)
        {
            context.DrawLine([new(room.Left, room.Center.Y), new(room.Right, room.Center.Y)], Color, Width, Exact, Dashes);
        }

        context.DrawMarker(room.Center, Marker, null, MarkerSize, Fill, Color, 0.6, Exact);
    }
}
