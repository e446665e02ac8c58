using MathNet.Numerics.Distributions;

namespace Eas.Analysis.Motion;

/// <summary>
/// What dry friction takes from a glider's velocity in one step, when that velocity is known only as a normal distribution. A sliding
/// glider loses the most, and a slow one stops. Averaged over the distribution this is smooth, as a filter and a search need it.
/// </summary>
/// <param name="LossMS">The mean loss. It has the velocity's sign.</param>
/// <param name="StopChance">The chance that the glider stops. The mean loss grows with the velocity by this share.</param>
/// <param name="RestVariance">The part of the loss's variance that does not follow the velocity in proportion.</param>
internal readonly record struct DryFriction(double LossMS, double StopChance, double RestVariance)
{
    /// <param name="velocityMS">At the step's end, if there were no dry friction.</param>
    /// <param name="variance">Of that velocity. Above 0.</param>
    /// <param name="mostMS">What a sliding glider loses in the step. At least 0.</param>
    public static DryFriction Of(double velocityMS, double variance, double mostMS)
    {
        // The first two moments of the velocity, clamped to ± the most.
        double deviation = Math.Sqrt(variance);
        (double low, double high) = ((-mostMS - velocityMS) / deviation, (mostMS - velocityMS) / deviation);
        (double leftward, double rightward) = (Normal.CDF(0, 1, low), Normal.CDF(0, 1, -high));
        (double atLow, double atHigh) = (deviation * Normal.PDF(0, 1, low), deviation * Normal.PDF(0, 1, high));
        double stops = 1 - leftward - rightward;
        double mean = (mostMS * (rightward - leftward)) + (velocityMS * stops) + atLow - atHigh;
        double square = (mostMS * mostMS * (1 - stops)) + (((velocityMS * velocityMS) + variance) * stops)
            + ((velocityMS - mostMS) * atLow) - ((velocityMS + mostMS) * atHigh);
        return new DryFriction(mean, stops, Math.Max(0, square - (mean * mean) - (stops * stops * variance)));
    }
}
