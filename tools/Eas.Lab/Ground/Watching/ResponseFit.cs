using Eas.Experiments;

namespace Eas.Ground.Watching;

/// <summary>
/// How well y'' = scale × coils + tilt − drag × y' + gusts explains a measured y, for any scale, tilt and drag. A Kalman filter's
/// surprises are linear in those three. So one filter carries their effects along, and its sum of squares is a quadratic in them.
/// </summary>
/// <param name="dragPerS">The drag that the filter is built for.</param>
/// <param name="lessDragPerS">How much less the fit may choose.</param>
/// <param name="moreDragPerS">How much more.</param>
internal sealed class ResponseFit(double dragPerS, double lessDragPerS, double moreDragPerS)
{
    private const double StepS = Experiment.PeriodS;

    // The places of the measurement and of the three effects.
    private const int Data = 0;
    private const int Scale = 1;
    private const int Tilt = 2;
    private const int Drag = 3;
    private const int Size = 4;

    private readonly double kept = Math.Exp(-dragPerS * StepS);
    private readonly double[] positions = new double[Size];
    private readonly double[] rates = new double[Size];
    private readonly double[] squares = new double[Size * Size];

    // Nothing is known at first: 0.1 m and 0.1 m/s.
    private double positionVariance = 0.01;
    private double covariance;
    private double rateVariance = 0.01;
    private double logVariances;
    private int measurements;

    /// <summary>Moves on by a period.</summary>
    /// <param name="coilsMS2">The acceleration from the coils at a scale of 1.</param>
    /// <param name="rateMS">The smoothed rate of y.</param>
    /// <param name="gustVariance">Of the acceleration that is new in each period.</param>
    public void Predict(double coilsMS2, double rateMS, double gustVariance)
    {
        double reachS = StepS * (1 + kept) / 2;
        ReadOnlySpan<double> inputs = [0, coilsMS2, 1, -rateMS];
        for (int place = 0; place < Size; place++)
        {
            positions[place] += (rates[place] + (inputs[place] * StepS / 2)) * reachS;
            rates[place] = (rates[place] * kept) + (inputs[place] * reachS);
        }

        double added = gustVariance * reachS * reachS;
        positionVariance += (reachS * ((2 * covariance) + (reachS * rateVariance))) + (added * StepS * StepS / 4);
        covariance = (kept * (covariance + (reachS * rateVariance))) + (added * StepS / 2);
        rateVariance = (kept * kept * rateVariance) + added;
    }

    /// <param name="measuredM">From where the stretch began.</param>
    public void Measure(double measuredM, double varianceM2)
    {
        double weight = 1 / (positionVariance + varianceM2);
        (double positionGain, double rateGain) = (positionVariance * weight, covariance * weight);
        ReadOnlySpan<double> surprises = [measuredM - positions[Data], -positions[Scale], -positions[Tilt], -positions[Drag]];
        for (int place = 0; place < Size; place++)
        {
            positions[place] += positionGain * surprises[place];
            rates[place] += rateGain * surprises[place];
            for (int other = place; other < Size; other++)
            {
                squares[(place * Size) + other] += weight * surprises[place] * surprises[other];
            }
        }

        rateVariance -= rateGain * covariance;
        covariance -= positionGain * covariance;
        positionVariance -= positionGain * positionVariance;

        // The first two only find the position and the rate.
        logVariances -= ++measurements > 2 ? Math.Log(weight * varianceM2) : 0;
    }

    /// <summary>The best explanation that <paramref name="rigs"/> hold.</summary>
    public Explanation Best(Rigs rigs)
    {
        double most = Math.Min(moreDragPerS, rigs.MostDragPerS - dragPerS);
        if (most < -lessDragPerS)
        {
            return new Explanation(double.PositiveInfinity, false);
        }

        // The quadratic is convex. So if the best free drag is out of bounds, the best allowed one is at that bound.
        double weight = Sum(Drag, Drag) + 1e-6;
        double Reduced(int one, int other) => Sum(one, other) - (Sum(one, Drag) * Sum(other, Drag) / weight);
        (double misfit, double scale, double tilt) = rigs.Minimise(new(
            Reduced(Data, Data), Reduced(Data, Scale), Reduced(Data, Tilt),
            Reduced(Scale, Scale), Reduced(Scale, Tilt), Reduced(Tilt, Tilt)));
        double free = -(Sum(Data, Drag) + (scale * Sum(Scale, Drag)) + (tilt * Sum(Tilt, Drag))) / weight;
        if (free < -lessDragPerS || free > most)
        {
            double drag = Math.Clamp(free, -lessDragPerS, most);
            (misfit, scale, _) = rigs.Minimise(new(
                Sum(Data, Data) + (drag * ((2 * Sum(Data, Drag)) + (drag * Sum(Drag, Drag)))),
                Sum(Data, Scale) + (drag * Sum(Scale, Drag)), Sum(Data, Tilt) + (drag * Sum(Tilt, Drag)),
                Sum(Scale, Scale), Sum(Scale, Tilt), Sum(Tilt, Tilt)));
        }

        return new Explanation(misfit + logVariances + Freedom(rigs, scale, lessDragPerS + most), misfit < (1.5 * measurements) + 15);
    }

    // Occam's razor: a value that was free, and had to come out just so, counts against an explanation. This is Laplace's
    // approximation, the logarithm of det(1 + prior covariance × information).
    private double Freedom(Rigs rigs, double scale, double dragRange)
    {
        ReadOnlySpan<double> spreads = [0, rigs.ScaleSpread, rigs.TiltSpread(scale), dragRange / 4];
        Span<double> matrix = stackalloc double[Size * Size];
        for (int row = Scale; row < Size; row++)
        {
            for (int column = row; column < Size; column++)
            {
                matrix[(row * Size) + column] = (row == column ? 1 : 0) + (spreads[row] * spreads[column] * Sum(row, column));
            }
        }

        double determinant = 1;
        for (int pivot = Scale; pivot < Size; pivot++)
        {
            double diagonal = Math.Max(1, matrix[(pivot * Size) + pivot]);
            determinant *= diagonal;
            for (int row = pivot + 1; row < Size; row++)
            {
                for (int column = row; column < Size; column++)
                {
                    matrix[(row * Size) + column] -= matrix[(pivot * Size) + row] * matrix[(pivot * Size) + column] / diagonal;
                }
            }
        }

        return Math.Log(determinant);
    }

    private double Sum(int one, int other) => squares[(one * Size) + other];
}
