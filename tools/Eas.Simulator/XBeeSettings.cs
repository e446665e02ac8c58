using System.Text;
using Eas.Ground;
using Eas.VirtualBoard;
using Firmware.Core.Radio;

namespace Eas.Simulator;

/// <summary>The AT settings of a <see cref="VirtualXBee"/>: at first those of an XBee 3 with 802.15.4 firmware, set up rightly.</summary>
public sealed class XBeeSettings
{
    private const byte UnknownCommand = 2;

    private readonly Dictionary<string, int> values;
    private readonly int hostRate;

    internal XBeeSettings(int address, ApiMode mode, long characterTime)
    {
        hostRate = RadioRules.RateSetting((int)(10 * Nanoseconds.Second / characterTime));
        Serial = [0x00, 0x13, 0xA2, 0x00, 0x40, 0x00, 0x00, (byte)address];
        values = new()
        {
            ["HV"] = 0x4247,
            ["VR"] = 0x2003,
            ["AP"] = (int)mode,
            ["BD"] = hostRate,
            ["MY"] = address,
            ["CH"] = 0x0C,
            ["ID"] = 0x3332,
        };
        Array.ForEach(["MM", "RR", "RN", "SM", "CE", "A1"], command => values[command] = 0);
    }

    public IReadOnlyCollection<string> Commands => values.Keys;

    internal byte[] Serial { get; }

    internal bool UnderstandsHost => this["AP"] is 1 or 2 && this["BD"] == hostRate && this["SM"] == 0;

    public int this[string command] { get => values[command]; internal set => values[command] = value; }

    // The first digit of the firmware's version is its family.
    internal bool Reaches(XBeeSettings other) =>
        this["CH"] == other["CH"] && this["ID"] == other["ID"] && this["VR"] >> 12 == other["VR"] >> 12 && this["SM"] + other["SM"] == 0;

    /// <summary>The end of an answer's frame: command, status and value.</summary>
    internal byte[] Answer(byte first, byte second) => Encoding.ASCII.GetString([first, second]) switch
    {
        "NI" => [first, second, 0, .. Encoding.ASCII.GetBytes(RadioSettings.VirtualName)],
        var command when values.TryGetValue(command, out int value) =>
            value > byte.MaxValue || command is "MY" or "ID"
                ? [first, second, 0, (byte)(value >> 8), (byte)value]
                : [first, second, 0, (byte)value],
        _ => [first, second, UnknownCommand],
    };
}
