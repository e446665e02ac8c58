using MathNet.Numerics.Statistics;

namespace Eas.Bench.Analysis;

/// <summary>The tones' amplitude in a window that slides along a capture. It shows when the drive was on, and how steady.</summary>
internal sealed class Envelope
{
    private const int StepsPerWindow = 4;
    private const int SamplesPerTone = 16;
    private const double ShortCaptureS = 0.6;
    private const double QuietShare = 0.05;

    private readonly List<Window> windows = [];
    private readonly Recording capture;
    private readonly double widthS;

    public Envelope(Recording capture, CommandedShape shape)
    {
        this.capture = capture;
        int[] orders = shape.StrongOrders;
        int wanted = SamplesPerTone * orders.Length;
        widthS = Math.Ceiling(wanted * Tone.BaseHz / capture.MeanRateHz) / Tone.BaseHz;
        int steps = (int)Math.Round(Math.Max(0, capture.DurationS - widthS) / widthS * StepsPerWindow);
        for (int step = 0; step <= steps; step++)
        {
            double startS = capture.StartS + (Math.Max(0, capture.DurationS - widthS) * step / Math.Max(1, steps));
            Recording part = capture.Part(capture.IndexOf(startS), capture.IndexOf(startS + widthS));
            var fit = new HarmonicFit(part, Tone.BaseHz, orders);

            // A window that falls in a hole between samples says nothing about the current.
            if (part.Count >= wanted / 2 && fit.NoiseGain < 3)
            {
                windows.Add(new Window(startS, fit.Magnitude(shape.Orders), fit.Offset, fit.Deviation));
            }
        }
    }

    public double HighestA => windows.Select(window => window.AmplitudeA).DefaultIfEmpty().Max();

    /// <summary>From the drive's first start to its last end, so that a drop-out in between is judged and not cut away.</summary>
    public Recording Driven()
    {
        if (windows.Count == 0)
        {
            return capture;
        }

        double highest = HighestA;
        double level = windows.Select(window => window.AmplitudeA).Where(amplitude => amplitude >= highest / 2).Median();
        int first = windows.FindIndex(window => window.AmplitudeA >= level / 2);
        int last = windows.FindLastIndex(window => window.AmplitudeA >= level / 2);

        // The drive's edge lies within the outermost window that reaches half the level, so that window is left out.
        // A short capture cannot spare it, and keeps it if it is at the full level.
        bool Keeps(int index, int outermost) => index == outermost && capture.DurationS < ShortCaptureS + (2 * widthS)
            && Math.Abs(windows[index].AmplitudeA - level) <= (0.01 * level) + (3 * windows.Select(window => window.DeviationA).Median());

        return capture.Between(
            Keeps(first, 0) ? capture.StartS : windows[first].StartS + widthS,
            Keeps(last, windows.Count - 1) ? capture.EndS : windows[last].StartS);
    }

    /// <summary>How far the amplitude strays from its median within a part of the capture.</summary>
    public Estimate LargestChangeA(Recording part)
    {
        Window[] inside = [.. windows.Where(window => window.StartS >= part.StartS && window.StartS + widthS <= part.EndS)];
        if (inside.Length == 0)
        {
            return new Estimate(0, 0, part.CurrentsA.Max(Math.Abs));
        }

        double level = inside.Select(window => window.AmplitudeA).Median();
        double deviation = inside.Select(window => window.DeviationA).Median();
        double change = inside.Max(window => Math.Abs(window.AmplitudeA - level));

        // The largest of many noisy values lies further out than a single one does, so noise is more likely to add than to hide.
        double added = deviation * (Estimate.Deviations + Math.Sqrt(2 * Math.Log(inside.Length)));
        return new Estimate(change, Math.Max(0, change - added), change + deviation);
    }

    /// <summary>The steady current before or after the drive, whichever is larger; null if the capture holds neither.</summary>
    public Estimate? IdleCurrentA(Recording drive, double driveA)
    {
        // A window that holds a little of the drive has a mean of its own, so each side counts by its median.
        Estimate[] sides =
        [
            .. windows.Where(window => window.AmplitudeA < QuietShare * driveA)
                .Where(window => window.StartS < drive.StartS || window.StartS + widthS > drive.EndS)
                .GroupBy(window => window.StartS < drive.StartS)
                .Select(side => Estimate.Around(
                    side.Select(window => window.OffsetA).Median(), side.Select(window => window.DeviationA).Median())),
        ];
        return sides.MaxBy(side => Math.Abs(side.Value));
    }

    private readonly record struct Window(double StartS, double AmplitudeA, double OffsetA, double DeviationA);
}
