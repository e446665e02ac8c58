using Eas.Analysis.Motion;

namespace Eas.Ground.Watching;

/// <summary>How well y'' = scale × coils + tilt − drag × y' + gusts explains a measured y, for any scale, tilt and drag.</summary>
/// <param name="dragPerS">The drag that the filter is built for.</param>
/// <param name="lessDragPerS">How much less the fit may choose.</param>
/// <param name="moreDragPerS">How much more.</param>
internal sealed class ResponseFit(double dragPerS, double lessDragPerS, double moreDragPerS)
{
    // The filter's columns.
    private const int Data = 0;
    private const int Scale = 1;
    private const int Tilt = 2;
    private const int Drag = 3;

    // Nothing is known at first: 0.1 m and 0.1 m/s.
    private readonly RegressionFilter filter = new(Drag, dragPerS, 0.1 * 0.1, 0.1 * 0.1);

    /// <summary>Moves on by a period.</summary>
    /// <param name="coilsMS2">The acceleration from the coils at a scale of 1.</param>
    /// <param name="rateMS">The smoothed rate of y.</param>
    /// <param name="gustVariance">Of the acceleration that is new in each period.</param>
    public void Predict(double coilsMS2, double rateMS, double gustVariance) => filter.Predict([coilsMS2, 1, -rateMS], gustVariance);

    /// <param name="measuredM">From where the window began.</param>
    public void Measure(double measuredM, double varianceM2) => filter.Measure(measuredM, varianceM2);

    /// <summary>How well the best rig of <paramref name="hypothesis"/> explains it.</summary>
    public HypothesisFit Best(Hypothesis hypothesis)
    {
        double most = Math.Min(moreDragPerS, hypothesis.MostDragPerS - dragPerS);
        if (most < -lessDragPerS)
        {
            return new HypothesisFit(double.PositiveInfinity, false);
        }

        // The quadratic is convex. So if the best free drag is out of bounds, the best allowed one is at that bound.
        double weight = Sum(Drag, Drag) + 1e-6;
        double Reduced(int one, int other) => Sum(one, other) - (Sum(one, Drag) * Sum(other, Drag) / weight);
        (double misfit, double scale, double tilt) = hypothesis.Minimise(new(
            Reduced(Data, Data), Reduced(Data, Scale), Reduced(Data, Tilt),
            Reduced(Scale, Scale), Reduced(Scale, Tilt), Reduced(Tilt, Tilt)));
        double free = -(Sum(Data, Drag) + (scale * Sum(Scale, Drag)) + (tilt * Sum(Tilt, Drag))) / weight;
        if (free < -lessDragPerS || free > most)
        {
            double drag = Math.Clamp(free, -lessDragPerS, most);
            (misfit, scale, _) = hypothesis.Minimise(new(
                Sum(Data, Data) + (drag * ((2 * Sum(Data, Drag)) + (drag * Sum(Drag, Drag)))),
                Sum(Data, Scale) + (drag * Sum(Scale, Drag)), Sum(Data, Tilt) + (drag * Sum(Tilt, Drag)),
                Sum(Scale, Scale), Sum(Scale, Tilt), Sum(Tilt, Tilt)));
        }

        // A χ² has a mean of 1 for each measurement. Half as much again, and 15 for short windows, is beyond chance.
        bool fits = misfit < (1.5 * filter.Measurements) + 15;
        return new HypothesisFit(misfit + filter.LogVariances + OccamPenalty(hypothesis, scale, lessDragPerS + most), fits);
    }

    // Occam's razor: a value that was free, and had to come out just so, counts against an explanation. This is Laplace's
    // approximation, the logarithm of det(1 + prior covariance × information).
    private double OccamPenalty(Hypothesis hypothesis, double scale, double dragRange)
    {
        ReadOnlySpan<double> spreads = [0, hypothesis.ScaleSpread, hypothesis.TiltSpread(scale), dragRange / 4];
        int size = spreads.Length;
        Span<double> matrix = stackalloc double[size * size];
        for (int row = Scale; row < size; row++)
        {
            for (int column = row; column < size; column++)
            {
                matrix[(row * size) + column] = (row == column ? 1 : 0) + (spreads[row] * spreads[column] * Sum(row, column));
            }
        }

        double determinant = 1;
        for (int pivot = Scale; pivot < size; pivot++)
        {
            double diagonal = Math.Max(1, matrix[(pivot * size) + pivot]);
            determinant *= diagonal;
            for (int row = pivot + 1; row < size; row++)
            {
                for (int column = row; column < size; column++)
                {
                    matrix[(row * size) + column] -= matrix[(pivot * size) + row] * matrix[(pivot * size) + column] / diagonal;
                }
            }
        }

        return Math.Log(determinant);
    }

    private double Sum(int one, int other) => filter.Sum(one, other);
}
