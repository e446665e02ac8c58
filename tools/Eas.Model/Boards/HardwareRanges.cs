using Eas.Files;
using Firmware.Core.Settings;

namespace Eas.Boards;

/// <summary>The allowed values of what both a unit's files and an experiment may state.</summary>
public static class HardwareRanges
{
    /// <summary>The highest current limit for which the firmware's arithmetic and messages hold.</summary>
    public const double MostCurrentA = UnitSettings.MostLimitMicroamps / 1e6;

    public static NumberRange SupplyV { get; } = new(12, 90, "V");
    public static NumberRange CoilResistanceOhm { get; } = new(0.1, 100, "ohm");
    public static NumberRange CoilInductanceH { get; } = new(0.0002, 2, "H");
    public static NumberRange RadioBaud { get; } = new(57600, 230400, "baud");
}
