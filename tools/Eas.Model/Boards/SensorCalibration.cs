namespace Eas.Boards;

/// <summary>The true distance to the target is <paramref name="Slope"/> × reading + <paramref name="OffsetMetres"/>.</summary>
public sealed record SensorCalibration(double OffsetMetres, double Slope);
