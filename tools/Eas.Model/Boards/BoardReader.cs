using Eas.Files;

namespace Eas.Boards;

/// <summary>Turns a board file into its description.</summary>
internal static class BoardReader
{
    public static BoardDescription Read(string name, TomlSection file, TomlSection pinOverrides)
    {
        file.RequireFormat(UnitCatalog.Format)
            .AllowOnly("format", "nanoff_target", "pins", "command", "amplifier", "radio", "current_sensor");
        TomlSection command = file.Table("command").AllowOnly("pwm_frequency_hz", "filter_corner_hz", "swing_v");
        TomlSection amplifier = file.Table("amplifier").AllowOnly("enable_timeout_s", "fault_level");
        TomlSection radio = file.Table("radio").AllowOnly("api_mode", "baud");
        return new BoardDescription
        {
            Name = name,
            // Only images for the original ESP32: the pin checks hold for no other chip.
            NanoffTarget = file.Choice("nanoff_target", "ESP32_REV0", "ESP32_REV3", "ESP32_PSRAM_REV0", "ESP32_PSRAM_REV3"),
            Pins = PinReader.Read(file.Table("pins"), pinOverrides),
            PwmFrequencyHertz = command.WholeNumber("pwm_frequency_hz", new(5000, 40000, "Hz")),
            FilterCornerHertz = command.Number("filter_corner_hz", new(200, 5000, "Hz")),
            SwingVolts = command.Number("swing_v", new(0.5, 10, "V")),
            // A shorter time would trip on the loop's own pauses; a longer one would leave a hung unit driving its coil.
            EnableTimeoutSeconds = amplifier.Number("enable_timeout_s", new(0.05, 0.1, "s")),
            FaultActiveHigh = amplifier.Choice("fault_level", "high", "low") == "high",
            RadioApiMode = radio.WholeNumber("api_mode", new(1, 2)),
            RadioBaud = radio.WholeNumber("baud", HardwareRanges.RadioBaud),
            CurrentSensor = file.Has("current_sensor") ? ReadCurrentSensor(file.Table("current_sensor")) : null,
        };
    }

    private static CurrentSensorDescription ReadCurrentSensor(TomlSection sensor)
    {
        sensor.AllowOnly("volts_per_amp", "zero_v");
        return new(sensor.Number("volts_per_amp", new(0.01, 2, "V/A")), sensor.Number("zero_v", new(0.1, 3, "V")));
    }
}
