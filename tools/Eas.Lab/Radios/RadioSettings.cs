using Eas.Runs;

namespace Eas.Ground;

/// <summary>What a radio said of itself.</summary>
/// <param name="Unit">Null for the ground's.</param>
/// <param name="Name">Its NI.</param>
/// <param name="Values">By AT command. A setting that it lacks, or whose answer was lost, is left out.</param>
public sealed record RadioSettings(int? Unit, string Name, IReadOnlyDictionary<string, long> Values)
{
    /// <summary>The NI of the radios of <c>eas rig</c>.</summary>
    public const string VirtualName = "EAS VIRTUAL RIG";

    public const string RightFamily = "802.15.4";

    private const string Zigbee = "Zigbee";
    private const string DigiMesh = "DigiMesh";

    public bool IsVirtual => Name == VirtualName;

    public string Owner => Unit is { } unit ? $"Unit {unit}'s radio" : "The ground's radio";

    /// <summary>The firmware, by HV's first byte and VR's first digit as Digi's xbee-python tells them apart; null if unknown.</summary>
    public string? Family => (this["HV"] >> 8, this["VR"] >> 12) switch
    {
        (_, null) => null,
        (0x17 or 0x18, var digit) => digit == 8 ? DigiMesh : RightFamily,
        (0x19 or 0x1A or 0x1E or (>= 0x32 and <= 0x35), _) => Zigbee,
        (0x21 or 0x22 or 0x2D or 0x2E or 0x30, var digit) => digit == 2 ? RightFamily : digit == 9 ? DigiMesh : Zigbee,
        (0x41 or 0x42 or 0x43 or 0x52 or 0x57, var digit) => digit == 2 ? RightFamily : digit == 3 ? DigiMesh : Zigbee,
        (0x53, var digit) => digit == 0xC ? RightFamily : digit == 0xB ? DigiMesh : Zigbee,
        _ => null,
    };

    /// <summary>The kind of module, by HV's first byte.</summary>
    public string Module => (this["HV"] >> 8) switch
    {
        0x17 or 0x18 => "Series 1",
        0x21 or 0x22 or 0x2D or 0x2E or 0x30 => "S2C",
        0x41 or 0x42 or 0x43 => "XBee 3",
        _ => "XBee",
    };

    /// <summary>The commands that it says it does not have, as only an XBee 3 has AO.</summary>
    public IReadOnlyCollection<string> Lacks { get; init; } = [];

    /// <summary>The settings of which nothing is known. They never count as right.</summary>
    public IEnumerable<string> Unread =>
        RadioQuery.Commands.Where(command => !Values.ContainsKey(command) && !(command == "AO" && Lacks.Contains(command)));

    internal string Label => Unit is { } unit ? $"unit {unit}" : "ground";

    public long? this[string command] => Values.TryGetValue(command, out long value) ? value : null;

    /// <param name="ask">Gives a setting's bytes: none if the radio lacks it, and null if it has stopped answering.</param>
    internal static RadioSettings Read(int? unit, string name, Func<string, byte[]?> ask)
    {
        Dictionary<string, long> values = [];
        List<string> lacks = [];
        foreach (string command in RadioQuery.Commands)
        {
            if (ask(command) is not { } value)
            {
                break;
            }

            if (value.Length == 0)
            {
                lacks.Add(command);
            }
            else
            {
                values[command] = value.Aggregate(0L, (sum, next) => (sum << 8) | next);
            }
        }

        return new RadioSettings(unit, name, values) { Lacks = lacks };
    }

    internal static TextTable Table(
        string title, IEnumerable<(string Label, RadioSettings Radio)> rows, IReadOnlyList<string> notes) => new(
        $"{title} (hexadecimal)",
        ["Radio", "Firmware", .. RadioQuery.Commands],
        [.. rows.Select(row => (string[])[row.Label, row.Radio.Family ?? "unknown", .. RadioQuery.Commands.Select(row.Radio.Cell)])],
        LabelColumns: 2)
        { Notes = notes };

    private string Cell(string command) => this[command] is { } value ? $"{value:X}" : Lacks.Contains(command) ? "-" : "?";
}
