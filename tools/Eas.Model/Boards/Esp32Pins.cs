namespace Eas.Boards;

/// <summary>What the GPIOs of the original ESP32, in a WROOM or WROVER module, can be used for.</summary>
internal static class Esp32Pins
{
    public const int Highest = 39;

    public static bool Suits(int gpio, PinUse use) => Objection(gpio, use) is null;

    /// <summary>The end of a sentence that starts with the pin's name, or null if the pin will do.</summary>
    public static string? Objection(int gpio, PinUse use) => gpio switch
    {
        < 0 or 20 or 24 or (>= 28 and <= 31) or > Highest => "does not exist on the ESP32",
        37 or 38 => "does not exist on ESP32 modules, which leave it unconnected",
        0 or 2 or 5 or 12 or 15 => "is a strapping pin: its level at reset decides how the ESP32 boots",
        1 or 3 => "carries the USB console, which flashing needs",
        >= 6 and <= 11 => "is wired to the module's flash memory",
        16 or 17 => "is reserved for PSRAM",
        < 32 when use is PinUse.AnalogInput => "is not on ADC1",
        >= 34 when use is PinUse.Output or PinUse.AmplifierOutput => "is input-only, and this signal needs an output",
        14 when use is PinUse.AmplifierOutput => "pulses during boot, which must not reach the amplifier",
        _ => null,
    };
}
