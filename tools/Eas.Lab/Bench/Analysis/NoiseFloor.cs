using System.Numerics;

namespace Eas.Bench.Analysis;

/// <summary>How far a fitted amplitude can be off.</summary>
internal static class NoiseFloor
{
    /// <summary>The standard deviation of each sine's and cosine's weight, in amps.</summary>
    /// <param name="stepA">From <see cref="UnditheredStepA"/>.</param>
    public static double DeviationA(Recording driven, HarmonicFit fit, double amplitudeA, double stepA)
    {
        // Rounding a sine to steps q makes harmonics of about 0.2 q √(q / amplitude), which no averaging removes.
        double rounding = 0.2 * stepA * Math.Sqrt(stepA / Math.Max(amplitudeA, stepA + 1e-12));
        return double.Hypot(Math.Max(fit.Deviation, BetweenLines(driven, fit)), rounding / Math.Sqrt(2));
    }

    /// <summary>The converter's step, if so little noise is on the samples that they often repeat; else 0.</summary>
    public static double UnditheredStepA(Recording samples)
    {
        (int repeats, double step) = (0, double.PositiveInfinity);
        for (int i = 1; i < samples.Count; i++)
        {
            double change = Math.Abs(samples.CurrentA(i) - samples.CurrentA(i - 1));
            repeats += change == 0 ? 1 : 0;
            step = change == 0 ? step : Math.Min(step, change);
        }

        return repeats * 2 > samples.Count && double.IsFinite(step) ? step : 0;
    }

    // Noise is seldom white. What the residual holds halfway between the lines is what disturbs the lines themselves.
    private static double BetweenLines(Recording driven, HarmonicFit fit)
    {
        var sums = new Complex[fit.Orders.Count];
        for (int n = 0; n < driven.Count; n++)
        {
            Complex half = Complex.FromPolarCoordinates(1, Math.PI * fit.BaseHz * driven.TimeS(n));
            Complex term = half * (driven.CurrentA(n) - fit.ValueAt(driven.TimeS(n)));
            for (int i = 0; i < sums.Length; i++, term *= half * half)
            {
                sums[i] += term;
            }
        }

        return Math.Sqrt(sums.Average(sum => Math.Pow(2 * sum.Magnitude / driven.Count, 2)) / 2);
    }
}
