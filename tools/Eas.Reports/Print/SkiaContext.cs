using OxyPlot;
using SkiaSharp;

namespace Eas.Reports.Print;

/// <summary>Lets OxyPlot draw on a Skia canvas. OxyPlot's own adapter takes only installed fonts.</summary>
internal sealed class SkiaContext(SKCanvas canvas, Lettering lettering) : ClippingRenderContext
{
    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin)
    {
        using SKPath path = PathOf(points, close: false);
        Draw(path, OxyColors.Undefined, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin)
    {
        using SKPath path = PathOf(points, close: true);
        Draw(path, fill, stroke, thickness, dashArray);
    }

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        using var path = new SKPath();
        path.AddOval(RectOf(rect));
        Draw(path, fill, stroke, thickness, null);
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        using var paint = new SKPaint { Color = ColorOf(fill), IsAntialias = true };
        canvas.Save();
        canvas.Translate((float)p.X, (float)p.Y);
        canvas.RotateDegrees((float)rotate);

        // Both alignments count -1, 0, 1 from the left and from the top.
        float x = (float)(-lettering.Width(text) * ((int)halign + 1) / 2);
        foreach ((SKFont font, string run) in lettering.Runs(text))
        {
            canvas.DrawText(run, x, (float)(Lettering.CapHeight * (1 - (int)valign) / 2), font, paint);
            x += font.MeasureText(run);
        }

        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(lettering.Width(text), Lettering.CapHeight);

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(RectOf(clippingRectangle));
    }

    protected override void ResetClip() => canvas.Restore();

    private static SKRect RectOf(OxyRect rect) => new((float)rect.Left, (float)rect.Top, (float)rect.Right, (float)rect.Bottom);

    private static SKColor ColorOf(OxyColor color) => new(color.R, color.G, color.B, color.A);

    private static SKPath PathOf(IList<ScreenPoint> points, bool close)
    {
        var path = new SKPath();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], close);
        return path;
    }

    private void Draw(SKPath path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (fill.IsVisible())
        {
            using var paint = new SKPaint { Color = ColorOf(fill), IsAntialias = true };
            canvas.DrawPath(path, paint);
        }

        if (stroke.IsVisible() && thickness > 0)
        {
            using SKPathEffect? effect = dashes is null ? null : SKPathEffect.CreateDash([.. dashes.Select(d => (float)d)], 0);
            using var paint = new SKPaint
            {
                Color = ColorOf(stroke),
                IsAntialias = true,
                IsStroke = true,
                StrokeWidth = (float)thickness,
                StrokeJoin = SKStrokeJoin.Round, // A mitre would draw a sharp peak higher than it was.
                PathEffect = effect,
            };
            canvas.DrawPath(path, paint);
        }
    }
}
