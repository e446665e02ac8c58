using System.Globalization;

namespace Eas.Runs;

/// <summary>A unit of a run. Its settings are in <see cref="RunFolder.UnitFile"/>.</summary>
/// <param name="FirmwareDigest">Names the sources of the firmware that it ran, as the unit itself reported.</param>
public sealed record FlownUnit(int Unit, string FirmwareDigest)
{
    /// <summary>Stands for the digest of a firmware that was built without one.</summary>
    public const string UnknownDigest = "unknown";

    /// <summary>The digest of the firmware in this tool, which simulates and replays.</summary>
    public static string OwnDigest { get; } = DigestText(Firmware.Core.FirmwareDigest.Value());

    public static string DigestText(long digest) => digest == 0 ? UnknownDigest : digest.ToString("x16", CultureInfo.InvariantCulture);
}
