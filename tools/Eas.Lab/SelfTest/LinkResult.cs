using Eas.Experiments;

namespace Eas.SelfTest;

/// <summary>What a self-test measured of one link. Null stands for not measured.</summary>
/// <param name="ForceScale">The force per that of two ideal loops, as <c>force_scale</c>. Negative if it is reversed.</param>
/// <param name="ForceScaleSd">Its standard deviation.</param>
/// <param name="ForceN">The mean size of the push and the pull, with the sign of <paramref name="ForceScale"/>.</param>
public sealed record LinkResult(int Left, int Right, double? GapM, double? ForceScale, double? ForceScaleSd, double? ForceN)
{
    // A force is there if it stands this many deviations, and this much, above none.
    private const double Deviations = 4;
    private const double LeastScale = 0.15;

    // It is absent only if it also lies this many deviations below half the usual force.
    private const double AbsentDeviations = 3.5;

    public ForceKind Force => (ForceScale, ForceScaleSd) is not (double scale, double deviation) ? ForceKind.Unknown
        : Math.Abs(scale) < Math.Max(LeastScale, Deviations * deviation)
            ? Math.Abs(scale) + (AbsentDeviations * deviation) < 0.5 ? ForceKind.Absent : ForceKind.Unknown
        : scale < 0 ? ForceKind.Reversed
        : scale + (2 * deviation) < ExperimentLimits.ForceScale.Min ? ForceKind.Weak
        : scale - (2 * deviation) > ExperimentLimits.ForceScale.Max ? ForceKind.Strong
        : ForceKind.Sound;
}
