using Eas.Bench.Analysis;
using Eas.Reports;
using Eas.Runs;

namespace Eas.Bench.Output;

/// <summary>The report of a bench test.</summary>
internal static class BenchPage
{
    private const string Blue = "#0072b2";
    private const string Orange = "#d55e00";
    private const string Grey = "#5b6675";
    private const int MostPoints = 4000;

    public static string Render(Findings result)
    {
        var page = new HtmlPage("Amplifier bench test");
        (string badge, string badgeClass) = result.Origin switch
        {
            Origin.Simulated => ("Simulated", "simulated"),
            Origin.Hardware => ("Hardware", ""),
            _ => ("From a file", ""),
        };
        page.Header(badge, badgeClass, result.Source);
        int passed = result.Checks.Count(check => check.Verdict == Verdict.Pass);
        page.Banner(ToneOf(result.Verdict), BenchText.Headline(result), $"{passed} of {result.Checks.Count} checks passed.");
        foreach ((Verdict verdict, string names, string text) in BenchText.Advice(result))
        {
            page.Banner(ToneOf(verdict), names, text);
        }

        page.Table(BenchText.Tones(result));
        TextTable checks = BenchText.Checks(result);
        Dictionary<IReadOnlyList<string>, Check> shown = checks.Rows.Zip(result.Checks).ToDictionary();
        page.Table(checks, row => shown[row].Verdict is var verdict and not Verdict.Pass ? ToneOf(verdict) : "");
        page.Heading("Spectrum");
        page.Figure(SpectrumFigure(result));
        page.Heading("Waveform");
        page.Figure(CycleFigure(result));
        page.Note("Every 0.1 s of the drive, laid over one another. " + (result.Shape.IsFlat
            ? "Too low a supply makes the crossings end late."
            : "Clipping flattens the peaks, and a dead band the zero crossings."));
        page.Figure(CaptureFigure(result));
        page.Note("The whole capture. The shaded part was analysed.");
        page.Table(BenchText.Lines(result));
        return page.Render();
    }

    private static string ToneOf(Verdict verdict) => verdict switch { Verdict.Pass => "good", Verdict.Fail => "bad", _ => "warning" };

    private static object SpectrumFigure(Findings result)
    {
        (double Hz, double Decibels)[] spectrum = Spectrum.Of(result.Driven, result.Fit);
        CommandedShape shape = result.Shape;
        double limit = 20 * Math.Log10(shape.Orders.Max(shape.CommandedA) * shape.DistortionLimitPercent / 100);
        return Figure("Frequency, Hz", "Power, dB against 1 A peak", 380, [
            Line("current", Blue, spectrum),
            Dots("commanded", Orange, 9, result.Fit.Orders.Where(order => shape.CommandedA(order) > 0)
                .Select(order => ((double)order * Tone.BaseHz, 20 * Math.Log10(shape.CommandedA(order))))),
            Line(Invariant($"{shape.DistortionLimitPercent} % of the command"), Grey, [(0, limit), (spectrum[^1].Hz, limit)], "dash")]);
    }

    private static object CycleFigure(Findings result)
    {
        (Recording driven, HarmonicFit fit) = (result.Driven, result.Fit);
        double cycleS = 1 / fit.BaseHz;

        // A fixed stride could meet the same few phases in every cycle; multiples of the golden ratio do not.
        IEnumerable<int> shown = driven.Count <= MostPoints
            ? Enumerable.Range(0, driven.Count)
            : Enumerable.Range(0, MostPoints).Select(n => (int)(n * 0.6180339887 % 1 * driven.Count));
        return Figure("Time in the cycle, ms", "Current, A", 380, [
            Dots("samples", Blue, 3, shown.Select(n =>
                (1000 * (driven.TimeS(n) - (Math.Floor(driven.TimeS(n) / cycleS) * cycleS)), driven.CurrentA(n)))),
            Line("fitted tones", Orange, Enumerable.Range(0, 501).Select(n =>
                (2 * n * cycleS, fit.Offset + result.Shape.ExpectedA(fit, n * cycleS / 500))))]);
    }

    private static object CaptureFigure(Findings result)
    {
        Recording all = result.Samples;
        IEnumerable<(double, double)> extremes = Enumerable.Range(0, all.Count)
            .Chunk(1 + (all.Count / MostPoints))
            .SelectMany(run => new[] { run.MinBy(n => all.CurrentA(n)), run.MaxBy(n => all.CurrentA(n)) }.Distinct().Order())
            .Select(n => (all.TimeS(n), all.CurrentA(n)));
        var analysed = new
        {
            type = "rect",
            yref = "paper",
            x0 = result.FromS,
            x1 = result.ToS,
            y0 = 0,
            y1 = 1,
            fillcolor = "#dcebf7",
            layer = "below",
            line = new { width = 0 },
        };
        return Figure("Time, s", "Current, A", 280, [Line("current", Blue, extremes)], analysed);
    }

    private static object Figure(string xTitle, string yTitle, int height, object[] data, params object[] shapes) => new
    {
        data,
        layout = new
        {
            height,
            shapes,
            margin = new { l = 70, r = 20, t = 36, b = 50 },
            legend = new { orientation = "h", x = 0, y = 1, yanchor = "bottom" },
            xaxis = new { title = new { text = xTitle }, zeroline = false },
            yaxis = new { title = new { text = yTitle }, zeroline = false },
        },
    };

    private static object Line(string name, string color, IEnumerable<(double X, double Y)> points, string dash = "solid") =>
        Trace(name, "lines", points, new { color, dash, width = 1.3 }, null);

    private static object Dots(string name, string color, int size, IEnumerable<(double X, double Y)> points) =>
        Trace(name, "markers", points, null, new { color, size });

    private static object Trace(string name, string mode, IEnumerable<(double X, double Y)> points, object? line, object? marker)
    {
        (double X, double Y)[] all = [.. points];
        return new
        {
            name,
            mode,
            line,
            marker,
            x = all.Select(point => Math.Round(point.X, 6)),
            y = all.Select(point => Math.Round(point.Y, 5)),
        };
    }
}
