namespace Eas.Runs;

/// <summary>The figures of one gap on its way to one goal. Null means that a figure does not apply or is not known.</summary>
public sealed record LegMetrics
{
    /// <summary>Null in open loop, which has only forces and a final gap.</summary>
    public double? GoalM { get; init; }

    public double StartS { get; init; }

    public double EndS { get; init; }

    /// <summary>The run's time, from 0, after which the gap stays within the band. Null if it ends outside.</summary>
    public double? SettlingS { get; init; }

    /// <summary>The farthest past the goal, seen from where the leg started; 0 if the gap never passed it.</summary>
    public double? OvershootM { get; init; }

    /// <summary>By the controller's own model, like the next. Controllers differ in that, so compare them by the coil force.</summary>
    public double? PeakForceN { get; init; }

    public double? RmsForceN { get; init; }

    /// <summary>From both ends' amplitudes and the force between two loops, like the next. It is alike for every controller.</summary>
    public double? PeakCoilForceN { get; init; }

    public double? RmsCoilForceN { get; init; }

    /// <summary>The mean of |gap − goal| over the leg's last 30 s. Like the next three, null for a shorter leg.</summary>
    public double? MeanErrorM { get; init; }

    public double? RmsErrorM { get; init; }

    public double? MaxErrorM { get; init; }

    /// <summary>The variance of the signed error.</summary>
    public double? ErrorVarianceM2 { get; init; }

    /// <summary>The mean of this unit's range less its neighbour's, over the same time. No error of the log can show that part.</summary>
    public double? EndsDifferM { get; init; }

    public double? FinalGapM { get; init; }

    /// <summary>Whether the gap came into the band so near the leg's end that it may have been on its way through.</summary>
    internal bool SettledLate => Math.Round(EndS - SettlingS ?? double.PositiveInfinity, 3) < MetricsAccumulator.ProvingS;
}
