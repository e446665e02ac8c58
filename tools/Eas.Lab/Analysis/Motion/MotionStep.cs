using Eas.Experiments;

namespace Eas.Analysis.Motion;

/// <summary>One period of y'' = acceleration − drag × y', by the trapezoidal rule. It is exact without drag.</summary>
internal readonly struct MotionStep(double dragPerS)
{
    /// <summary>The rate gained per acceleration, and the way gone per rate. Without drag, it is the period.</summary>
    public double ReachS { get; } = Experiment.PeriodS / (1 + (dragPerS * Experiment.PeriodS / 2));

    /// <summary>The share of the rate that the drag leaves.</summary>
    public double Retention => 1 - (dragPerS * ReachS);

    public void Advance(ref double positionM, ref double rateMS, double accelerationMS2)
    {
        positionM += (rateMS + (accelerationMS2 * Experiment.PeriodS / 2)) * ReachS;
        rateMS = (rateMS * Retention) + (accelerationMS2 * ReachS);
    }
}
