namespace Eas.Ground;

/// <summary>A calibration cannot go on. The message is for the operator, and names the cause.</summary>
public sealed class CalibrationException(string message) : Exception(message)
{
    public static CalibrationException OperatorStop() => new("The operator stopped the calibration.");
}
