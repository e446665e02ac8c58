using MathNet.Numerics.Distributions;

namespace Eas.Sweeps;

/// <summary>
/// A confidence interval of a median, between two of the sorted values. The number of values below the true median is binomial
/// whatever their distribution, so it assumes only that the runs are independent.
/// </summary>
public sealed record MedianInterval(double Low, double High)
{
    /// <summary>The least share of such intervals that hold the true median.</summary>
    public const double Confidence = 0.95;

    public const string Method = "An interval holds the true median with at least 95 % confidence. Its ends are two of the sorted runs, "
        + "chosen by the binomial distribution. It assumes only independent runs, and needs six of them.";

    /// <summary>Of the values that exist; null if they are too few.</summary>
    public static MedianInterval? Of(IEnumerable<double?> values)
    {
        double[] sorted = [.. values.OfType<double>().Order()];
        int rank = Enumerable.Range(0, sorted.Length / 2)
            .TakeWhile(below => 2 * Binomial.CDF(0.5, sorted.Length, below) <= 1 - Confidence).Count();
        return rank == 0 ? null : new MedianInterval(sorted[rank - 1], sorted[^rank]);
    }
}
