using MathNet.Numerics;

namespace Eas.Bench.Analysis;

/// <summary>Finds what 10 Hz is by the capture's clock. An error of 100 ppm would turn 20 Hz by 43° in a minute.</summary>
internal static class FrequencySearch
{
    private const double WidestError = 0.02;

    /// <summary>
    /// Starts on a short span, where the best fit is the only minimum in reach, and narrows the search as the span grows.
    /// </summary>
    public static double BaseHz(Recording driven, int[] orders)
    {
        double bestHz = Tone.BaseHz;
        for (double spanS = 0.25; ; spanS *= 4)
        {
            int count = driven.IndexOf(driven.StartS + spanS);
            double centreHz = bestHz;
            double reachHz = Math.Min(WidestError * Tone.BaseHz, 0.5 / (orders[^1] * Math.Min(spanS, driven.DurationS)));
            double Misfit(double share) =>
                new HarmonicFit(driven.Part(0, count), centreHz + (Math.Sin(share) * reachHz), orders).ResidualRms;

            // A coarse scan, then parabolas through ever closer points. The sine keeps every step within reach.
            double best = Generate.LinearSpaced(7, -1.5, 1.5).OrderBy(Math.Abs).MinBy(Misfit);
            foreach (double step in (double[])[0.25, 0.03, 0.003])
            {
                (double below, double at, double above) =
                    (Math.Pow(Misfit(best - step), 2), Math.Pow(Misfit(best), 2), Math.Pow(Misfit(best + step), 2));
                double curvature = below - (2 * at) + above;
                best += curvature > 0 ? step * Math.Clamp((below - above) / (2 * curvature), -4, 4) : 0;
            }

            bestHz = centreHz + (Math.Sin(best) * reachHz);
            if (count == driven.Count)
            {
                return bestHz;
            }
        }
    }
}
