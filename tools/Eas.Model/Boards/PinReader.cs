using Eas.Files;

namespace Eas.Boards;

/// <summary>Reads a board's <c>[pins]</c> under a unit's overrides, and checks the result against the chip.</summary>
internal static class PinReader
{
    private const string CurrentSensor = "current_sensor";

    // Wider than the chip, so that a pin such as 40 is reported as not existing.
    private static readonly NumberRange GpioNumbers = new(0, 255);

    private static readonly OrderedDictionary<string, PinUse> Uses = new()
    {
        ["pwm"] = PinUse.AmplifierOutput,
        ["enable"] = PinUse.AmplifierOutput,
        ["heartbeat"] = PinUse.AmplifierOutput,
        ["fault"] = PinUse.Input,
        ["i2c_sda"] = PinUse.Output,
        ["i2c_scl"] = PinUse.Output,
        ["xshut_left"] = PinUse.Output,
        ["xshut_right"] = PinUse.Output,
        ["radio_tx"] = PinUse.Output,
        ["radio_rx"] = PinUse.Input,
        [CurrentSensor] = PinUse.AnalogInput,
    };

    public static BoardPins Read(TomlSection board, TomlSection overrides)
    {
        board.AllowOnly([.. Uses.Keys]);
        overrides.AllowOnly([.. Uses.Keys]);
        TomlSection SourceOf(string signal) => overrides.Has(signal) ? overrides : board;

        // Overrides come last, so that a clash is reported at the line that caused it.
        var gpios = new OrderedDictionary<string, int>(Uses.Keys
            .Where(signal => signal != CurrentSensor || SourceOf(signal).Has(signal))
            .OrderBy(overrides.Has)
            .Select(signal => KeyValuePair.Create(signal, SourceOf(signal).WholeNumber(signal, GpioNumbers))));

        var owners = new Dictionary<int, string>();
        foreach ((string signal, int gpio) in gpios)
        {
            string? objection = Esp32Pins.Objection(gpio, Uses[signal])
                ?? (owners.TryAdd(gpio, signal) ? null : $"is used twice: it is also {owners[gpio]}");
            if (objection is not null)
            {
                throw SourceOf(signal).Error(signal, $"GPIO {gpio} {objection}. {SuggestFree(Uses[signal], gpios.Values)}");
            }
        }

        return new BoardPins(
            gpios["pwm"],
            gpios["enable"],
            gpios["heartbeat"],
            gpios["fault"],
            gpios["i2c_sda"],
            gpios["i2c_scl"],
            gpios["xshut_left"],
            gpios["xshut_right"],
            gpios["radio_tx"],
            gpios["radio_rx"],
            gpios.TryGetValue(CurrentSensor, out int adc) ? adc : null);
    }

    private static string SuggestFree(PinUse use, IEnumerable<int> taken)
    {
        int[] free = [.. Enumerable.Range(0, Esp32Pins.Highest + 1).Except(taken).Where(gpio => Esp32Pins.Suits(gpio, use))];
        return free.Length > 0 ? $"Free and suitable: {string.Join(", ", free)}." : "Move another signal to free a suitable pin.";
    }
}
