namespace Eas.Boards;

/// <summary>The true distance from sensor to target is <paramref name="Slope"/> × reading + <paramref name="OffsetMetres"/>.</summary>
public sealed record SensorCalibration(double OffsetMetres, double Slope);
