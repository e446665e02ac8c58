using System.Text;
using Eas.Ground;
using Firmware.Core.Radio;

namespace Eas.Simulator;

/// <summary>
/// The AT settings of a <see cref="VirtualXBee"/>: at first those of an XBee 3 with 802.15.4 firmware, set up rightly. A value that
/// is given takes effect when it is applied, and outlasts a reset only if it is written.
/// </summary>
public sealed class XBeeSettings
{
    internal const byte Ok = 0;
    private const byte UnknownCommand = 2;
    private const byte BadValue = 3;

    private static readonly Dictionary<string, (int Factory, int Least, UInt128 Most)> Known = new()
    {
        ["AP"] = (0, 0, 2),
        ["BD"] = (3, 0, 921_600),
        ["MY"] = (0, 0, 0xFFFF),
        ["CH"] = (RadioTarget.FactoryChannel, RadioTarget.LowestChannel, RadioTarget.HighestChannel),
        ["ID"] = (RadioTarget.FactoryNetwork, 0, 0xFFFF),
        ["MM"] = (0, 0, 3),
        ["EE"] = (0, 0, 1),
        ["KY"] = (0, 0, UInt128.MaxValue),
        ["RR"] = (0, 0, 6),
        ["RN"] = (0, 0, 3),
        ["SM"] = (0, 0, 5),
        ["CE"] = (0, 0, 1),
        ["A1"] = (0, 0, 0x0F),
        ["AO"] = (2, 0, 2),
        ["NB"] = (0, 0, 4),
        ["D6"] = (0, 0, 5),
        ["GT"] = (1000, 2, 3300),
        ["CC"] = ('+', 0, 0xFF),
    };

    private Dictionary<string, UInt128> given = new() { ["HV"] = 0x4247, ["VR"] = 0x2003 };
    private Dictionary<string, UInt128> applied;
    private Dictionary<string, UInt128> written;

    internal XBeeSettings(int address, ApiMode mode, int baud)
    {
        Serial = [0x00, 0x13, 0xA2, 0x00, 0x40, 0x00, 0x00, (byte)address];
        Restore();
        (given["AP"], given["BD"], given["MY"]) = ((uint)mode, (uint)SerialRates.Setting(baud), (uint)address);
        (applied, written) = (new(given), new(given));
        Apply();
    }

    public IReadOnlyCollection<string> Commands => applied.Keys;

    internal byte[] Serial { get; }

    internal int Baud { get; private set; }

    /// <summary>Radios hear each other only if this is equal. Null for one that sleeps, or waits for a coordinator.</summary>
    internal (int Channel, int Id, string Firmware, int Encrypted, bool Header)? Network { get; private set; }

    internal UInt128 Key => this["EE"] == 0 ? 0 : applied["KY"];

    internal bool IsSeries1 => this["HV"] >> 8 is 0x17 or 0x18;

    /// <summary>Older modules have no AO, and behave as with 2.</summary>
    internal int OutputOption => IsXBee3 ? this["AO"] : 2;

    private bool IsXBee3 => this["HV"] >> 8 >= 0x41;

    /// <summary>The value in effect.</summary>
    public int this[string command] => (int)applied[command];

    /// <summary>Gives, applies and writes a value, unchecked.</summary>
    internal void Force(string command, int value)
    {
        given[command] = written[command] = (uint)value;
        Apply();
    }

    internal void Apply()
    {
        applied = new(given);
        Baud = SerialRates.Baud(this["BD"]);
        string? firmware = new RadioSettings(null, "", new Dictionary<string, long> { ["HV"] = this["HV"], ["VR"] = this["VR"] }).Family;
        Network = this["SM"] != 0 || (this["A1"] & 4) != 0
            ? null
            : (this["CH"], this["ID"], firmware ?? RadioSettings.RightFamily, this["EE"], this["MM"] is not (1 or 2));
    }

    internal void Reset()
    {
        given = new(written);
        Apply();
    }

    /// <summary>Reads a setting, or with a value gives it, or carries out RE, WR or AC. Returns the answer.</summary>
    internal (byte Status, byte[] Value) Execute(string command, UInt128? value = null)
    {
        Action? order = command switch { "RE" => Restore, "WR" => () => written = new(given), "AC" => Apply, _ => null };
        order?.Invoke();
        if (order is not null || (command, value) is ("KY", null))
        {
            return (Ok, []);
        }

        if (command == "NI")
        {
            return (Ok, Encoding.ASCII.GetBytes(RadioSettings.VirtualName));
        }

        if (!given.TryGetValue(command, out UInt128 held) || (command == "AO" && !IsXBee3))
        {
            return (UnknownCommand, []);
        }

        if (value is not { } wanted)
        {
            int digits = held > ushort.MaxValue ? 8 : held > byte.MaxValue || command is "MY" or "ID" ? 4 : 2;
            return (Ok, Convert.FromHexString(held.ToString($"X{digits}", null)));
        }

        bool allowed = Known.TryGetValue(command, out (int Factory, int Least, UInt128 Most) range)
            && wanted >= (uint)range.Least && wanted <= range.Most
            && (command != "BD" || wanted >= 1200 || wanted <= (IsSeries1 ? 7u : IsXBee3 ? 10u : 8u));
        given[command] = allowed ? wanted : held;
        return (allowed ? Ok : BadValue, []);
    }

    private void Restore()
    {
        foreach ((string command, (int factory, _, _)) in Known)
        {
            given[command] = (uint)factory;
        }
    }
}
