using System.Globalization;
using System.Text;

namespace Eas.Boards;

/// <summary>Writes a unit as TOML with its board spelt out, so that it needs no other file and reads back to the same settings.</summary>
public static class UnitText
{
    public static string Of(UnitDescription unit)
    {
        var text = new StringBuilder();
        void Add(FormattableString lines) => text.Append(lines.ToString(CultureInfo.InvariantCulture)).Append('\n');

        Add($"""
            format = {UnitCatalog.Format}
            unit = {unit.Number}
            rig = {unit.Rig}
            mass_kg = {unit.MassKilograms}

            [amplifier]
            amps_per_volt = {unit.AmpsPerVolt}
            supply_v = {unit.SupplyVolts}
            current_sensor = {(unit.CurrentSensor is null ? "false" : "true")}

            [coil]
            turns = {unit.Coil.Turns}
            radius_m = {unit.Coil.RadiusMetres}
            resistance_ohm = {unit.Coil.ResistanceOhms}
            inductance_h = {unit.Coil.InductanceHenries}

            [limits]
            current_a = {unit.Limits.CurrentAmps}
            minimum_gap_m = {unit.Limits.MinimumGapMetres}
            continuous_power_w = {unit.Limits.ContinuousPowerWatts}
            heat_budget_j = {unit.Limits.HeatBudgetJoules}
            """);
        foreach ((string side, SensorDescription? sensor) in new[] { ("left", unit.LeftSensor), ("right", unit.RightSensor) })
        {
            if (sensor is not null)
            {
                Add($"\n[sensor.{side}]\nmounting_offset_m = {sensor.MountingOffsetMetres}");
            }

            if (sensor?.Calibration is { } calibration)
            {
                Add($"calibration = {{ offset_m = {calibration.OffsetMetres:0.0#########}, slope = {calibration.Slope} }}");
            }
        }

        (BoardDescription board, BoardPins pins) = (unit.Board, unit.Board.Pins);
        Add($"""

            [board]
            format = {UnitCatalog.Format}
            nanoff_target = "{board.NanoffTarget}"

            [board.command]
            pwm_frequency_hz = {board.PwmFrequencyHertz}
            filter_corner_hz = {board.FilterCornerHertz}
            swing_v = {board.SwingVolts}

            [board.amplifier]
            enable_timeout_s = {board.EnableTimeoutSeconds}
            fault_level = "{(board.FaultActiveHigh ? "high" : "low")}"

            [board.radio]
            api_mode = {board.RadioApiMode}
            baud = {board.RadioBaud}

            [board.pins]
            pwm = {pins.Pwm}
            enable = {pins.Enable}
            heartbeat = {pins.Heartbeat}
            fault = {pins.Fault}
            i2c_sda = {pins.I2cSda}
            i2c_scl = {pins.I2cScl}
            xshut_left = {pins.XshutLeft}
            xshut_right = {pins.XshutRight}
            radio_tx = {pins.RadioTx}
            radio_rx = {pins.RadioRx}
            """);
        if (pins.CurrentSensor is { } pin)
        {
            Add($"current_sensor = {pin}");
        }

        if (board.CurrentSensor is { } current)
        {
            Add($"\n[board.current_sensor]\nvolts_per_amp = {current.VoltsPerAmp}\nzero_v = {current.ZeroVolts}");
        }

        return text.ToString().ReplaceLineEndings("\n");
    }
}
