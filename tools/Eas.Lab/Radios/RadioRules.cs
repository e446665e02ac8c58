using Eas.Files;
using Eas.Radios;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>Names a radio's wrong settings, each with the right value. Values are hexadecimal, as XCTU shows them.</summary>
public static class RadioRules
{
    // The bit of A1 with which a radio waits for a coordinator.
    private const int AutoAssociate = 4;

    /// <summary>The BD for a unit's serial rate. Slower rates are too slow for a rig, and get 115,200 baud's.</summary>
    public static int RateSetting(int baud) => SerialRates.Setting(baud > 50_000 ? baud : 115_200);

    /// <summary>Whether no order should go through the ground's radio.</summary>
    public static bool IsUnusable(RadioSettings ground, ApiMode mode) =>
        WrongFirmware(ground) is not null || (ground["AP"] is { } set && set != (int)mode);

    /// <summary>Returns the lesser problems of the ground's radio.</summary>
    /// <exception cref="InputException">It cannot work as it is set.</exception>
    public static string[] RequireUsable(RadioSettings ground, ApiMode mode, int baud)
    {
        string[] problems = [.. Problems(ground, mode, baud)];
        return IsUnusable(ground, mode) ? throw new InputException(string.Join(' ', problems)) : problems;
    }

    public static IEnumerable<string> Problems(RadioSettings radio, ApiMode mode, int baud) =>
        Judge(radio, mode, baud).Select(finding => finding.Text);

    /// <summary>A radio on another channel or network cannot be asked, so this can only say what it must have.</summary>
    public static string Unreachable(int unit, RadioSettings ground) =>
        $"Unit {unit}'s radio does not answer. It needs power, 802.15.4 firmware (HV, VR), A1=0, MY={unit}, SM=0, and the ground's "
        + $"CH={ground["CH"]:X}, ID={ground["ID"]:X}, MM={ground["MM"]:X}, EE={ground["EE"]:X} and key (KY). "
        + $"On the USB adapter, eas radio {unit} --check shows what it has.";

    /// <summary>The same for a ground radio that does not answer on its port.</summary>
    public static string NoGround(ApiMode mode, int baud) =>
        $"The radio needs AP={(int)mode}, BD={RateSetting(baud):X}, SM=0, NB=0 and D6=0, and a new one lacks the first two: "
        + "eas radio ground sets it up. Check too that this is its port, and --baud and --api.";

    internal static string? WrongFirmware(RadioSettings radio) => radio.Family is { } family and not RadioSettings.RightFamily
        ? $"{radio.Owner} has {family} firmware (HV={radio["HV"]:X}, VR={radio["VR"]:X}), which "
            + (family == "Zigbee" ? "cannot broadcast at 10 Hz" : "repeats each broadcast after random delays")
            + ". Load 802.15.4 firmware with XCTU; Series 2 and 2B have none."
        : null;

    internal static IEnumerable<RadioFinding> Judge(RadioSettings radio, ApiMode mode, int baud)
    {
        if (WrongFirmware(radio) is { } wrong)
        {
            yield return new(radio.Unit, wrong, StopsFlight: true);
            yield break;
        }

        foreach (Rule rule in For(radio.Unit, mode, baud))
        {
            if (radio[rule.Command] is { } value && value != rule.Right && !rule.AsGood(value))
            {
                yield return new(
                    radio.Unit, $"{radio.Owner} has {rule.Command}={value:X}. Set {rule.Command}={rule.Right:X}: {rule.Why}.",
                    !rule.Bearable(value))
                { Command = rule.Command };
            }
        }

        if (radio.Unread.Any())
        {
            yield return new(
                radio.Unit, $"{radio.Owner} did not tell its {string.Join(", ", radio.Unread)}. Check the radio loss, and try again.",
                StopsFlight: true);
        }
    }

    /// <summary>What a radio must have, whatever its rig's channel, network and key.</summary>
    internal static Rule[] For(int? unit, ApiMode mode, int baud) =>
    [
        new("AP", (int)mode, "the API mode of --api and the board file"),
        new("BD", RateSetting(baud), "the serial rate of --baud and the board file")
        {
            AsGood = value => SerialRates.Agree(SerialRates.Baud(value), SerialRates.Baud(RateSetting(baud))),
        },
        new("MY", unit ?? XBee.GroundAddress, "the address that messages go to"),
        new("MM", 0, "without Digi's header the units' radios cannot be checked") { AsGood = value => value == 3 },
        new("RR", 0, "a repeated packet comes late and takes another's slot") { Bearable = _ => true },
        new("RN", 0, "a random wait moves a packet out of its slot") { Bearable = _ => true },
        new("SM", 0, "a sleeping radio misses syncs"),
        new("CE", 0, "the rig has no coordinator") { Bearable = _ => true },
        new("A1", 0, "the radios do not associate") { Bearable = value => (value & AutoAssociate) == 0 },
        new("AO", 2, "explicit frames are not understood") { AsGood = value => value == 0 },
        new("NB", 0, "the serial line has no parity bit"),
        new("D6", 0, "nothing drives RTS, so the radio would hold its bytes back") { AsGood = value => value != 1 },
    ];

    internal sealed record Rule(string Command, long Right, string Why)
    {
        /// <summary>Other values that need no word.</summary>
        public Func<long, bool> AsGood { get; init; } = _ => false;

        /// <summary>Other values that cost packets at worst, and only earn a warning.</summary>
        public Func<long, bool> Bearable { get; init; } = _ => false;
    }
}
