namespace Eas.Ground;

/// <summary>The coil current at a time since the first period began, where every commanded sine rises through zero.</summary>
public readonly record struct CurrentSample(double TimeS, double Amps);
