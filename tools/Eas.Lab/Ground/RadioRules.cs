using Eas.Files;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>Names a radio's wrong settings, each with the right value. Values are hexadecimal, as XCTU shows them.</summary>
public static class RadioRules
{
    /// <summary>The BD for a unit's serial rate. Slower rates are too slow for a rig, and get 115,200 baud's.</summary>
    public static int RateSetting(int baud) => Math.Round(baud / 57_600.0) switch { 1 when baud > 50_000 => 6, 4 => 8, _ => 7 };

    /// <summary>Whether no order should go through the ground's radio.</summary>
    public static bool IsUnusable(RadioSettings ground, ApiMode mode) =>
        ground.Family is not (null or RadioSettings.RightFamily) || (ground["AP"] is { } set && set != (int)mode);

    /// <summary>Returns the lesser problems of the ground's radio.</summary>
    /// <exception cref="InputException">It cannot work as it is set.</exception>
    public static string[] RequireUsable(RadioSettings ground, ApiMode mode, int baud)
    {
        string[] problems = [.. Problems(ground, mode, baud)];
        return IsUnusable(ground, mode) ? throw new InputException(string.Join(' ', problems)) : problems;
    }

    public static IEnumerable<string> Problems(RadioSettings radio, ApiMode mode, int baud)
    {
        if (radio.Family is { } family and not RadioSettings.RightFamily)
        {
            string harm = family == "Zigbee" ? "cannot broadcast at 10 Hz" : "repeats each broadcast after random delays";
            return [$"{radio.Owner} has {family} firmware, which {harm}. Load 802.15.4 firmware with XCTU; Series 2 and 2B have none."];
        }

        (string Command, long Right, string Why)[] rules =
        [
            ("AP", (int)mode, "the API mode of --api and the board file"),
            ("BD", RateSetting(baud), "the serial rate of --baud and the board file"),
            ("MY", radio.Unit ?? XBee.GroundAddress, "the address that messages go to"),
            ("RR", 0, "a repeated packet comes late and takes another's slot"),
            ("RN", 0, "a random wait moves a packet out of its slot"),
            ("SM", 0, "a sleeping radio misses syncs"),
            ("CE", 0, "the rig has no coordinator"),
            ("A1", 0, "the radios do not associate"),
        ];
        return rules.Where(rule => radio[rule.Command] is { } value && value != rule.Right).Select(rule =>
            $"{radio.Owner} has {rule.Command}={radio[rule.Command]:X}. Set {rule.Command}={rule.Right:X}: {rule.Why}.");
    }

    /// <summary>A radio on another channel or network cannot be asked, so this can only say what it must have.</summary>
    public static string Unreachable(int unit, RadioSettings ground) =>
        $"Unit {unit}'s radio does not answer. It needs power, 802.15.4 firmware, MY={unit}, SM=0, and the ground's "
        + $"CH={ground["CH"]:X}, ID={ground["ID"]:X}, MM={ground["MM"]:X} and encryption.";
}
