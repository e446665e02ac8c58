namespace Eas.Analysis.Fitting;

/// <summary>The values that the likelihood is searched over. The filter estimates tilts and offsets by itself.</summary>
/// <param name="DryFrictionN">On each glider, at any speed. At least 0.</param>
/// <param name="AirForceN">The deviation of a force on each glider that is new in each period.</param>
internal sealed record Guess(double ForceScale, double FrictionNsPerM, double DryFrictionN, double RangeNoiseM, double AirForceN);
