namespace Eas.Runs;

/// <summary>The legs of one gap, in order of time; there is at least one. The first is the headline.</summary>
/// <param name="Unit">The unit whose estimate this is; for a true gap, the left unit.</param>
public sealed record LinkMetrics(int Unit, int Neighbor, IReadOnlyList<LegMetrics> Legs);
