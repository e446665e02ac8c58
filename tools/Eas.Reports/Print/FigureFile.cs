using System.Runtime.InteropServices;
using System.Xml.Linq;
using Eas.Files;
using OxyPlot;
using SkiaSharp;
using static System.FormattableString;

namespace Eas.Reports.Print;

/// <summary>Writes a figure in the format that the file's extension names.</summary>
internal static class FigureFile
{
    private const float PngDotsPerInch = 600;
    private const float PointsPerInch = 72;

    private static readonly Dictionary<string, Action<Sheet, Stream>> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        [".pdf"] = WritePdf,
        [".svg"] = WriteSvg,
        [".png"] = WritePng,
    };

    public static void Write(string path, PlotRequest request, Action<Sheet> layOut)
    {
        Action<Sheet, Stream> write = Formats.GetValueOrDefault(Path.GetExtension(path))
            ?? throw new InputException($"--out: the file's name must end in .pdf, .svg or .png, unlike \"{path}\".");
        using Lettering lettering = StartSkia();
        var sheet = new Sheet(request.WidthMm, lettering);
        if (!string.IsNullOrWhiteSpace(request.Title))
        {
            sheet.AddLines(request.Title);
        }

        layOut(sheet);

        // In memory first: an error of the disk cannot be thrown through Skia's native code.
        using var bytes = new MemoryStream();
        write(sheet, bytes);
        OutputFile.Replace(path, draft => File.WriteAllBytes(draft, bytes.ToArray()));
    }

    private static Lettering StartSkia()
    {
        try
        {
            return new Lettering();
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException)
        {
            throw new InputException(
                $"The drawing library does not load on {RuntimeInformation.RuntimeIdentifier}. eas plot needs x64 or Arm64, "
                + "with Windows, macOS or a Linux that has glibc.", error);
        }
    }

    private static void WritePdf(Sheet sheet, Stream stream)
    {
        // Skia rounds the page's size to whole dots of this resolution. Nothing is rasterised.
        using SKDocument pdf = SKDocument.CreatePdf(stream, new SKDocumentPdfMetadata { Creator = "eas", RasterDpi = 720 });
        sheet.Draw(new SkiaContext(pdf.BeginPage((float)sheet.Width, (float)sheet.Height), sheet.Lettering));
        pdf.EndPage();
        pdf.Close();
    }

    private static void WritePng(Sheet sheet, Stream stream)
    {
        const float Scale = PngDotsPerInch / PointsPerInch;
        using var bitmap = new SKBitmap((int)Math.Round(sheet.Width * Scale), (int)Math.Round(sheet.Height * Scale), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(Scale);
        sheet.Draw(new SkiaContext(canvas, sheet.Lettering));
        using SKData png = bitmap.Encode(SKEncodedImageFormat.Png, 100);

        // Skia writes no resolution, without which a word processor gives the picture any size. This pHYs chunk says 23,622 dots
        // a metre, and goes after the signature and the header.
        const int HeaderEnd = 33;
        stream.Write(png.AsSpan()[..HeaderEnd]);
        stream.Write(Convert.FromHexString("000000097048597300005C4600005C460114944341"));
        stream.Write(png.AsSpan()[HeaderEnd..]);
    }

    private static void WriteSvg(Sheet sheet, Stream stream)
    {
        using var plain = new MemoryStream();
        using var nowhere = new SKNoDrawCanvas(1, 1);
        using var context = new SvgRenderContext(
            plain, sheet.Width, sheet.Height, true, new SkiaContext(nowhere, sheet.Lettering), OxyColors.White, true);
        sheet.Draw(context);
        context.Complete();
        context.Flush();

        plain.Position = 0;
        XElement svg = XElement.Load(plain);
        svg.SetAttributeValue("width", Invariant($"{sheet.Width:0.##}pt"));
        svg.SetAttributeValue("height", Invariant($"{sheet.Height:0.##}pt"));
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {sheet.Width:0.##} {sheet.Height:0.##}"));
        string font = Convert.ToBase64String(sheet.Lettering.FontFile);
        svg.AddFirst(new XElement(
            svg.Name.Namespace + "style",
            $"text{{font-family:{Lettering.Family},Helvetica,Arial,sans-serif;white-space:pre}}"
            + $"@font-face{{font-family:{Lettering.Family};src:url(data:font/ttf;base64,{font})}}"));
        svg.Save(stream);
    }
}
