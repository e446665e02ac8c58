using Eas.Boards;
using Eas.Files;

namespace Eas.Experiments;

/// <summary>What a plan must fit: an experiment's <c>[hardware]</c>. Where the units differ, it describes the weakest.</summary>
public sealed record RigHardware(double SupplyV, double CoilResistanceOhm, double CoilInductanceH, int RadioBaud)
{
    private static readonly UnitDescription ShippedUnit = UnitCatalog.BuiltIn(1);

    /// <summary>As in the unit and board files that come with the tool.</summary>
    public static RigHardware Shipped { get; } = new(
        ShippedUnit.SupplyVolts, ShippedUnit.Coil.ResistanceOhms, ShippedUnit.Coil.InductanceHenries, ShippedUnit.Board.RadioBaud);

    internal static CoilDescription ShippedCoil => ShippedUnit.Coil;

    /// <summary>A simulated unit that is built like this.</summary>
    public UnitDescription ApplyTo(UnitDescription unit) => unit with
    {
        SupplyVolts = SupplyV,
        Coil = unit.Coil with { ResistanceOhms = CoilResistanceOhm, InductanceHenries = CoilInductanceH },
        Board = unit.Board with { RadioBaud = RadioBaud },
    };

    internal static RigHardware Read(TomlSection table)
    {
        table.AllowOnly("supply_v", "coil_resistance_ohm", "coil_inductance_h", "radio_baud");
        return new RigHardware(
            table.OptionalNumber("supply_v", HardwareRanges.SupplyV) ?? Shipped.SupplyV,
            table.OptionalNumber("coil_resistance_ohm", HardwareRanges.CoilResistanceOhm) ?? Shipped.CoilResistanceOhm,
            table.OptionalNumber("coil_inductance_h", HardwareRanges.CoilInductanceH) ?? Shipped.CoilInductanceH,
            table.OptionalWholeNumber("radio_baud", HardwareRanges.RadioBaud) ?? Shipped.RadioBaud);
    }
}
