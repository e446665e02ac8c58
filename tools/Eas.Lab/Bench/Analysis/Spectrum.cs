using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Eas.Bench.Analysis;

/// <summary>The spectrum of the drive, for the eye: the figures come from the fit.</summary>
internal static class Spectrum
{
    private const double LongestS = 16;
    private const int MostBins = 1 << 20;
    private const double FloorA = 1e-6;

    /// <summary>Levels in dB against 1 A peak, through a Hann window.</summary>
    public static (double Hz, double Decibels)[] Of(Recording driven, HarmonicFit fit)
    {
        double topHz = (fit.Orders[^1] + 0.5) * Tone.BaseHz;
        double rateHz = Math.Max(driven.MeanRateHz, 2.5 * topHz);
        int count = (int)Math.Min(MostBins, Math.Min(driven.DurationS, LongestS) * rateHz);
        double[] window = Window.Hann(count);
        var bins = new Complex[Math.Min(MostBins, Euclid.CeilingToPowerOfTwo(4 * count))];
        for (int n = 0; n < count; n++)
        {
            // Only the residual is moved onto the even grid. Moving the tones too would smear them into false noise.
            double timeS = driven.StartS + (n / rateHz);
            int near = Math.Min(driven.IndexOf(timeS - (0.5 / rateHz)), driven.Count - 1);
            bins[n] = window[n] * (fit.ValueAt(timeS) - fit.Offset + driven.CurrentA(near) - fit.ValueAt(driven.TimeS(near)));
        }

        Fourier.Forward(bins, FourierOptions.NoScaling);
        double scale = 2 / window.Sum();
        return [.. bins
            .Select((bin, i) => (Hz: i * rateHz / bins.Length, Decibels: 20 * Math.Log10(Math.Max(FloorA, bin.Magnitude * scale))))
            .TakeWhile(point => point.Hz <= topHz)];
    }
}
