namespace Eas.Experiments;

/// <summary>The range average and the noise model of the Kalman filter.</summary>
/// <param name="AveragePoints">Evenly spaced points averaged in each period.</param>
/// <param name="MeasurementVarianceM2">V, the variance of that average.</param>
/// <param name="DisturbanceVariance">w, the variance of the unknown acceleration, m²/s⁴.</param>
public sealed record Filter(int AveragePoints, double MeasurementVarianceM2, double DisturbanceVariance)
{
    /// <summary>The paper's settings for two units, or its three-unit settings for any longer chain.</summary>
    public static Filter Paper(int unitCount) => unitCount == 2 ? new(40, 1.2e-6, 5e-6) : new(20, 2e-6, 5e-6);
}
