namespace Eas.Analysis.Fitting;

/// <summary>The values that the likelihood is searched over. The filter estimates tilts and offsets by itself.</summary>
/// <param name="AirForceN">The deviation of a force on each glider that is new in each period.</param>
/// <param name="Jolted">Whether the gliders were moved as control began, so that nothing before says where or how fast they were.</param>
internal sealed record Guess(double ForceScale, double FrictionNsPerM, double RangeNoiseM, double AirForceN, bool Jolted);
