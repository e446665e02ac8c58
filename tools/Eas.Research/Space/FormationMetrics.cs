namespace Eas.Space;

/// <summary>The figures of a run.</summary>
/// <param name="LinkErrorM">The worst link's distance from its goal, at the end.</param>
/// <param name="ShapeErrorM">The worst satellite's distance from its place about the centre of mass, at the end.</param>
/// <param name="LinkSettlingS">From when all links stayed within the band; null if they are outside it at the end.</param>
/// <param name="LimitedS">For how long some satellite was at the current limit.</param>
/// <param name="MomentumChangeNs">The size of the change in the formation's linear momentum, which is rounding alone.</param>
public sealed record FormationMetrics(
    double LinkErrorM,
    double ShapeErrorM,
    double? LinkSettlingS,
    double? ShapeSettlingS,
    double PeakCurrentA,
    double LimitedS,
    double PeakVoltageV,
    double HighestFrequencyHz,
    double ShortestLinkM,
    double MomentumChangeNs);
