namespace Eas.Ground.Watching;

/// <summary>One period of a link's spread. Positive widens it. Accelerations are at a force scale of 1.</summary>
/// <param name="MeasuredM">From this period's ranges alone; null if the link gave none.</param>
/// <param name="VarianceM2">Of that.</param>
/// <param name="SmoothM">From the smoothed gaps.</param>
/// <param name="DeviationM">Of that.</param>
/// <param name="CoilsMS2">What the logged amplitudes gave since the ranges before these.</param>
/// <param name="CoilsErrorMS2">How wrong that may be because rows were lost.</param>
/// <param name="StrongestMS2">The most that the link's coils could have given.</param>
/// <param name="PerNewton">The acceleration from a newton between the link's units.</param>
internal readonly record struct SpreadSample(
    double? MeasuredM, double VarianceM2, double SmoothM, double DeviationM, double RateMS,
    double CoilsMS2, double CoilsErrorMS2, double StrongestMS2, double PerNewton);
