using System.Globalization;
using Eas.Files;
using Eas.Ground;

namespace Eas.Simulator;

/// <summary>One <c>--radio-set RADIO:KEY=HEX</c>.</summary>
public static class RadioOverride
{
    public static void Apply(string text, Rig rig)
    {
        InputException Wrong(string why) => new(RadioKey.Hide($"--radio-set {text}: {why}"));

        if (text.Split([':', '='], StringSplitOptions.TrimEntries) is not [string who, string key, string hex])
        {
            throw Wrong("write RADIO:KEY=HEX, such as ground:AP=0 or 2:RR=3.");
        }

        VirtualXBee radio = Find(who, rig) ?? throw Wrong($"the radio must be {Choices(rig)}.");
        radio.Set(
            radio.Settings.Commands.FirstOrDefault(command => command.Equals(key, StringComparison.OrdinalIgnoreCase))
                ?? throw Wrong($"the key must be one of {string.Join(", ", radio.Settings.Commands)}."),
            ushort.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out ushort value)
                ? value
                : throw Wrong("the value must be hexadecimal, from 0 to FFFF, as XCTU shows it."));
    }

    internal static VirtualXBee? Find(string who, Rig rig) => who == "ground"
        ? rig.Port.Radio
        : rig.Units.FirstOrDefault(unit => unit.Description.Number.ToString(CultureInfo.InvariantCulture) == who)?.Radio;

    internal static string Choices(Rig rig) => $"ground or one of {string.Join(", ", rig.Units.Select(unit => unit.Description.Number))}";
}
