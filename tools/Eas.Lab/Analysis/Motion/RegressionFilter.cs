using Eas.Experiments;

namespace Eas.Analysis.Motion;

/// <summary>
/// Generalised least squares for y'' = Σ coefficient × input − drag × y' + gusts, with y measured in noise. A Kalman filter's
/// residuals are linear in the coefficients. So one filter carries each input's effect along in a column of its own, and the
/// weighted sum of squared residuals comes out as a quadratic in the coefficients. Column 0 is the data, with a coefficient of 1.
/// </summary>
/// <param name="coefficients">How many there are. Their columns count from 1.</param>
/// <param name="positionVariance">Of y at the start, around 0.</param>
/// <param name="rateVariance">Of y' at the start, around 0.</param>
internal sealed class RegressionFilter(int coefficients, double dragPerS, double positionVariance, double rateVariance)
{
    private const double StepS = Experiment.PeriodS;

    private readonly MotionStep step = new(dragPerS);
    private readonly double[] positions = new double[coefficients + 1];
    private readonly double[] rates = new double[coefficients + 1];
    private readonly double[] products = new double[(coefficients + 1) * (coefficients + 1)];
    private double covariance;

    public int Measurements { get; private set; }

    /// <summary>Added to the sum of squares, this gives −2 ln of the likelihood, less a constant. It is the price of rough air.</summary>
    public double LogVariances { get; private set; }

    /// <summary>The weighted sum of the products of two columns' residuals.</summary>
    public double Sum(int one, int other) => products[(Math.Min(one, other) * positions.Length) + Math.Max(one, other)];

    /// <summary>Moves on by a period.</summary>
    /// <param name="inputsMS2">The acceleration that each coefficient multiplies.</param>
    /// <param name="gustVariance">Of the acceleration that is new in each period.</param>
    public void Predict(ReadOnlySpan<double> inputsMS2, double gustVariance)
    {
        for (int column = 0; column < positions.Length; column++)
        {
            step.Advance(ref positions[column], ref rates[column], column == 0 ? 0 : inputsMS2[column - 1]);
        }

        (double reachS, double retention) = (step.ReachS, step.Retention);
        double added = gustVariance * reachS * reachS;
        positionVariance += (reachS * ((2 * covariance) + (reachS * rateVariance))) + (added * StepS * StepS / 4);
        covariance = (retention * (covariance + (reachS * rateVariance))) + (added * StepS / 2);
        rateVariance = (retention * retention * rateVariance) + added;
    }

    /// <param name="offsetColumn">The column of a coefficient that adds to this measurement, as a sensor's offset does.</param>
    public void Measure(double measuredM, double varianceM2, int? offsetColumn = null)
    {
        int size = positions.Length;
        double weight = 1 / (positionVariance + varianceM2);
        (double positionGain, double rateGain) = (positionVariance * weight, covariance * weight);
        Span<double> residuals = stackalloc double[size];
        for (int column = 0; column < size; column++)
        {
            residuals[column] = (column == 0 ? measuredM : column == offsetColumn ? -1 : 0) - positions[column];
        }

        for (int column = 0; column < size; column++)
        {
            positions[column] += positionGain * residuals[column];
            rates[column] += rateGain * residuals[column];
            for (int other = column; other < size; other++)
            {
                products[(column * size) + other] += weight * residuals[column] * residuals[other];
            }
        }

        rateVariance -= rateGain * covariance;
        covariance -= positionGain * covariance;
        positionVariance -= positionGain * positionVariance;

        // The first two only find the position and the rate.
        LogVariances -= ++Measurements > 2 ? Math.Log(weight * varianceM2) : 0;
    }
}
