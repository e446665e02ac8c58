namespace Eas.Runs;

/// <summary>One set of figures that the paper prints.</summary>
/// <param name="LinkIndex">Left to right from 0; null for a figure of the whole formation.</param>
/// <param name="Unit">The unit whose estimate it is, where the paper says.</param>
public sealed record PaperFigure(RunSource Source, int? LinkIndex, int? Unit, LegMetrics Metrics, int LegIndex = 0);
