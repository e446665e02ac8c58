namespace Eas.Boards;

/// <summary>The ADC pin sees <paramref name="ZeroVolts"/> + <paramref name="VoltsPerAmp"/> × the coil current.</summary>
public sealed record CurrentSensorDescription(double VoltsPerAmp, double ZeroVolts);
