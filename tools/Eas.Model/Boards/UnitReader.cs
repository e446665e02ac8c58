using System.Globalization;
using Eas.Files;

namespace Eas.Boards;

/// <summary>Turns a unit file, and the board file that it names, into a description.</summary>
/// <remarks>The ranges lie within those of the firmware's settings, so whatever loads here is accepted by a unit.</remarks>
internal static class UnitReader
{
    /// <param name="folder">Where the unit file is; null for a built-in one.</param>
    public static UnitDescription Read(TomlSection file, string? folder)
    {
        if (file.Has("nanoff_target"))
        {
            throw file.Error("nanoff_target", "this file describes a board. Give a unit's file, such as unit-1.toml.");
        }

        file.RequireFormat(UnitCatalog.Format)
            .AllowOnly("format", "board", "unit", "rig", "mass_kg", "amplifier", "coil", "limits", "sensor", "pins");
        BoardDescription board = ReadBoard(file, folder);
        TomlSection amplifier = file.Table("amplifier").AllowOnly("amps_per_volt", "supply_v", "current_sensor");
        TomlSection sensors = file.TableOrEmpty("sensor").AllowOnly("left", "right");
        if (sensors.Keys.Count == 0)
        {
            throw file.Error("sensor", "a unit needs a [sensor.left] table, a [sensor.right] table, or both.");
        }

        double ampsPerVolt = amplifier.Number("amps_per_volt", new(0.05, 2, "A/V"));
        return new UnitDescription
        {
            Board = board,
            Number = file.WholeNumber("unit", new(1, 8)),
            Rig = file.WholeNumber("rig", new(1, 255)),
            MassKilograms = file.Number("mass_kg", new(0.5, 20, "kg")),
            AmpsPerVolt = ampsPerVolt,
            SupplyVolts = amplifier.Number("supply_v", HardwareRanges.SupplyV),
            Coil = ReadCoil(file.Table("coil")),
            Limits = ReadLimits(file.Table("limits"), ampsPerVolt * board.SwingVolts),
            LeftSensor = ReadSensor(sensors, "left"),
            RightSensor = ReadSensor(sensors, "right"),
            CurrentSensor = FittedCurrentSensor(amplifier, board),
        };
    }

    /// <summary>A board file beside the unit's wins over the built-in one, so that edits to a copy of boards/ count.</summary>
    private static BoardDescription ReadBoard(TomlSection unit, string? folder)
    {
        if (unit.HasTable("board"))
        {
            return BoardReader.Read("own", unit.Table("board"), unit.TableOrEmpty("pins"));
        }

        string board = unit.Text("board").Trim();
        bool isFileName = board.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);
        string? path = folder is null ? null : Path.Combine(folder, isFileName ? board : $"{board}.toml");
        TomlSection file = (File.Exists(path) ? TomlFile.Load(path) : BuiltInFiles.Find(BuiltInFiles.Boards, board))
            ?? throw unit.Error("board", $"there is no file {path}, and no built-in board \"{board}\". "
                + Spelling.Hint(board, BuiltInFiles.Boards));
        return BoardReader.Read(Path.GetFileName(isFileName ? board[..^".toml".Length] : board), file, unit.TableOrEmpty("pins"));
    }

    private static CoilDescription ReadCoil(TomlSection coil)
    {
        coil.AllowOnly("turns", "radius_m", "resistance_ohm", "inductance_h");
        return new CoilDescription(
            coil.WholeNumber("turns", new(100, 1000)),
            coil.Number("radius_m", new(0.05, 0.2, "m")),
            coil.Number("resistance_ohm", HardwareRanges.CoilResistanceOhm),
            coil.Number("inductance_h", HardwareRanges.CoilInductanceH));
    }

    private static UnitLimits ReadLimits(TomlSection limits, double fullScaleAmps)
    {
        limits.AllowOnly("current_a", "minimum_gap_m", "continuous_power_w", "heat_budget_j");
        double currentAmps = limits.Number("current_a", new(0.1, HardwareRanges.MostCurrentA, "A"));
        if (currentAmps > fullScaleAmps)
        {
            throw limits.Error("current_a", string.Create(
                CultureInfo.InvariantCulture,
                $"{currentAmps} A is more than the {fullScaleAmps:0.###} A that amps_per_volt times the board's swing_v gives."));
        }

        return new UnitLimits(
            currentAmps,
            limits.Number("minimum_gap_m", new(0.1, 0.9, "m")),
            limits.Number("continuous_power_w", new(1, 200, "W")),
            limits.Number("heat_budget_j", new(10, 50000, "J")));
    }

    private static SensorDescription? ReadSensor(TomlSection sensors, string side)
    {
        if (!sensors.Has(side))
        {
            return null;
        }

        TomlSection sensor = sensors.Table(side).AllowOnly("mounting_offset_m", "calibration");
        return new SensorDescription(
            sensor.Number("mounting_offset_m", new(0, 0.5, "m")),
            sensor.Has("calibration") ? ReadCalibration(sensor.Table("calibration")) : null);
    }

    private static SensorCalibration ReadCalibration(TomlSection calibration)
    {
        calibration.AllowOnly("offset_m", "slope");
        return new(calibration.Number("offset_m", new(-0.2, 0.2, "m")), calibration.Number("slope", new(0.8, 1.2)));
    }

    private static CurrentSensorDescription? FittedCurrentSensor(TomlSection amplifier, BoardDescription board)
    {
        if (amplifier.OptionalFlag("current_sensor") != true)
        {
            return null;
        }

        return board is { Pins.CurrentSensor: not null, CurrentSensor: { } sensor }
            ? sensor
            : throw amplifier.Error("current_sensor", "the board needs pins.current_sensor and a [current_sensor] table.");
    }
}
