using System.Globalization;
using System.Text.RegularExpressions;

namespace Eas.Flash;

/// <summary>Reads nanoff's description of a chip. Given a target, nanoff itself would write that runtime to any chip.</summary>
internal static partial class Chip
{
    private const int LeastMegabytes = 4;
    private const int CrystalMegahertz = 40;

    /// <summary>Why the runtime <paramref name="target"/> would not run on the chip, or null.</summary>
    public static string? Objection(string details, string target)
    {
        int? Number(Regex pattern) =>
            int.TryParse(pattern.Match(details).Value, CultureInfo.InvariantCulture, out int number) ? number : null;

        const string Other = "Check the port, or use the board in boards/parts.md.";
        return Family().Match(details) is { Success: true, Value: not "ESP32" and var family }
            ? $"This chip is an {family}, and the firmware needs a plain ESP32. {Other}"
            : Number(Megabytes()) is < LeastMegabytes and var megabytes
            ? $"This board has {megabytes} MB of flash memory, and a unit needs {LeastMegabytes} MB. {Other}"
            : Number(Crystal()) is { } megahertz and not CrystalMegahertz
            ? $"This board has a {megahertz} MHz crystal, and {target} needs {CrystalMegahertz} MHz. {Other}"
            : Number(Revision()) is < 3 and var revision && target.EndsWith("REV3", StringComparison.Ordinal)
            ? $"This chip is revision {revision}, and {target} needs revision 3. Set nanoff_target = \"ESP32_REV0\" in the board's file."
            : null;
    }

    [GeneratedRegex(@"(?<=Connected to:\s+)ESP\S+")]
    private static partial Regex Family();

    [GeneratedRegex(@"(?<=Flash size )\d+(?=MB)")]
    private static partial Regex Megabytes();

    [GeneratedRegex(@"(?<=Crystal )\d+(?=MHz)")]
    private static partial Regex Crystal();

    [GeneratedRegex(@"(?<=\(revision v)\d+")]
    private static partial Regex Revision();
}
