namespace Eas.Bench.Analysis;

/// <summary>A measured value, and the range in which noise leaves the true one.</summary>
public sealed record Estimate(double Value, double Low, double High)
{
    /// <summary>The range's half width, in standard deviations.</summary>
    internal const double Deviations = 3;

    internal static Estimate Around(double value, double deviation) =>
        new(value, value - (Deviations * deviation), value + (Deviations * deviation));

    /// <summary>The root of the summed squares of several amplitudes. Noise adds its own power to it, which is taken off.</summary>
    /// <param name="deviation">Of each amplitude's sine and cosine part.</param>
    internal static Estimate OfLines(double magnitude, int lines, double deviation)
    {
        double noisePower = ((2 * lines) - 1) * deviation * deviation;
        double Clean(double noisy) => Math.Sqrt(Math.Max(0, Math.Pow(Math.Max(0, noisy), 2) - noisePower));

        // A sum that chance made smaller than the noise alone must not make the upper bound tighter.
        double ceiling = Math.Max(magnitude, Math.Sqrt(noisePower)) + (Deviations * deviation);
        return new Estimate(Clean(magnitude), Clean(magnitude - (Deviations * deviation)), Clean(ceiling));
    }

    internal Estimate Times(double factor) => new(Value * factor, Low * factor, High * factor);
}
