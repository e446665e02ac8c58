using Eas.Boards;
using Eas.Files;

namespace Eas.Experiments;

/// <summary>An experiment's <c>[hardware]</c>. In a run's record it describes the weakest of the units that flew.</summary>
public sealed record RigHardware(double SupplyV, double CoilResistanceOhm, double CoilInductanceH, int RadioBaud)
{
    private static readonly UnitDescription ShippedUnit = UnitCatalog.BuiltIn(1);

    /// <summary>As in the unit and board files that come with the tool.</summary>
    public static RigHardware Shipped { get; } = new(
        ShippedUnit.SupplyVolts, ShippedUnit.Coil.ResistanceOhms, ShippedUnit.Coil.InductanceHenries, ShippedUnit.Board.RadioBaud);

    /// <summary>A simulated unit that is built like this.</summary>
    public UnitDescription ApplyTo(UnitDescription unit) => unit with
    {
        SupplyVolts = SupplyV,
        Coil = unit.Coil with { ResistanceOhms = CoilResistanceOhm, InductanceHenries = CoilInductanceH },
        Board = unit.Board with { RadioBaud = RadioBaud },
    };

    /// <summary>Each value with its key, and whether the experiment states it: in its file, or by a value that is not as shipped.</summary>
    internal (string Key, double Value, bool Stated)[] Entries(IReadOnlyList<string> keys)
    {
        (string, double, bool) Entry(string key, Func<RigHardware, double> value) =>
            (key, value(this), keys.Contains(key) || value(this) != value(Shipped));

        return
        [
            Entry("supply_v", of => of.SupplyV), Entry("coil_resistance_ohm", of => of.CoilResistanceOhm),
            Entry("coil_inductance_h", of => of.CoilInductanceH), Entry("radio_baud", of => of.RadioBaud),
        ];
    }

    /// <summary>As <see cref="ApplyTo"/>, but the unit keeps what the experiment does not state.</summary>
    internal UnitDescription Amend(UnitDescription unit, IReadOnlyList<string> keys)
    {
        double?[] stated = [.. Entries(keys).Select(entry => entry.Stated ? entry.Value : (double?)null)];
        return new RigHardware(
            stated[0] ?? unit.SupplyVolts, stated[1] ?? unit.Coil.ResistanceOhms, stated[2] ?? unit.Coil.InductanceHenries,
            (int)(stated[3] ?? unit.Board.RadioBaud)).ApplyTo(unit);
    }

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
