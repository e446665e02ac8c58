using MathNet.Numerics;

namespace Eas.SelfTest;

/// <summary>One sensor's averages, each of one period, in order of time.</summary>
internal sealed class RangeSeries((double TimeS, double GapM)[] points)
{
    private readonly (double AtZeroM, double RateMS) line =
        Fit.Line([.. points.Select(point => point.TimeS)], [.. points.Select(point => point.GapM)]);

    public IReadOnlyList<(double TimeS, double GapM)> Points => points;

    /// <summary>The deviation of one average. Successive ones share a reading, so each is compared with the next but one.</summary>
    public double NoiseM { get; } =
        Math.Sqrt(points.Zip(points.Skip(2), (first, later) => Math.Pow(later.GapM - first.GapM, 2)).Average() / 2);

    /// <summary>The latest gap, by a straight line through all points.</summary>
    public double GapM => line.AtZeroM + (line.RateMS * points[^1].TimeS);

    public double RateMS => line.RateMS;

    public double RateDeviationMS
    {
        get
        {
            double meanS = points.Average(point => point.TimeS);
            return NoiseM / Math.Sqrt(points.Sum(point => Math.Pow(point.TimeS - meanS, 2)));
        }
    }
}
