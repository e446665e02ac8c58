using Eas.Files;

namespace Eas.Boards;

/// <summary>The allowed values of what both a unit's files and an experiment may state.</summary>
public static class HardwareRanges
{
    public static NumberRange SupplyV { get; } = new(12, 90, "V");
    public static NumberRange CoilResistanceOhm { get; } = new(0.1, 100, "ohm");
    public static NumberRange CoilInductanceH { get; } = new(0.0002, 2, "H");
    public static NumberRange RadioBaud { get; } = new(57600, 230400, "baud");
}
