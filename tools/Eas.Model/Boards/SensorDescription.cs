namespace Eas.Boards;

/// <summary>A VL53L0X on one side of a unit.</summary>
/// <param name="MountingOffsetMetres">The gap between coil centres less the true distance from sensor to target.</param>
/// <param name="Calibration">Null until the sensor has been calibrated.</param>
public sealed record SensorDescription(double MountingOffsetMetres, SensorCalibration? Calibration);
