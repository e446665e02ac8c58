using Eas.Runs;

namespace Eas.Analysis;

/// <summary>What a replay found, the same for the terminal and the page.</summary>
/// <param name="Changes">The settings that differ from the run's, in words.</param>
/// <param name="Descriptions">Where each unit's coil, mass and limits came from.</param>
public sealed record ReplayResult(IReadOnlyList<UnitTally> Units, IReadOnlyList<string> Changes, IReadOnlyList<string> Descriptions)
{
    private const string AfterALoss = "The measurement of a lost row was not fetched from the unit, so a replay cannot vouch "
        + "for later ones: judge them by the size of their differences.";

    /// <summary>The firmware that each unit reported; empty if the folder does not say.</summary>
    public IReadOnlyList<FlownUnit> Flown { get; init; } = [];

    /// <summary>Whether a unit's file was given that differs from the run's own.</summary>
    public bool OtherUnits { get; init; }

    /// <summary>Whether the run's own settings gave a difference that no lost row explains.</summary>
    public bool IsMismatch => Changes.Count == 0 && Units.Any(unit => unit.Mismatch is not null);

    public bool IsExact => Changes.Count == 0 && Units.All(unit => unit is { Rows: > 0, FirstLossS: null, DifferentRows: 0 });

    /// <summary>The name of the user's own law, if the run flew one.</summary>
    public string? OwnLaw { get; init; }

    public (string Headline, string Text) Verdict => OwnLaw is null ? Finding : (Finding.Headline,
        $"{Finding.Text} {OwnLaw} itself was not run again: the replay takes its forces from {RunFolder.LawFile}, and checks the "
        + "estimates and the amplitudes that the units made of them.");

    private (string Headline, string Text) Finding =>
        Changes.Count > 0 ? ("Open loop", $"With {string.Join(", ", Changes)}. The measurements are those of the logged run: "
            + "the units would have moved differently under these commands.")
        : IsMismatch ? ("Mismatch", string.Join(" ", Units.Select(unit => unit.Mismatch).OfType<string>().Append(Cause)))
        : IsExact ? ("Exact", $"The firmware gives the logged values again in all {Units.Sum(unit => unit.Rows)} rows.{Aside}")
        : CheckedCommands == 0 ? ("No command checked", $"Rows were lost before any current flowed. {AfterALoss}")
        : ("Exact until rows were lost", "Each unit's replay is exact before its first lost row, "
            + $"which covers {CheckedCommands} rows with a current. {AfterALoss}");

    public TextTable Table => new(
        "Replay against the log, with the largest differences",
        ["Unit", "Described by", "Rows", "Lost", "First loss s", "Rows that differ", "Current mA", "Gap mm", "Rate mm/s", "Force mN"],
        [.. Units.Zip(Descriptions, Cells)],
        LabelColumns: 2);

    private string? OtherFirmware => Flown.All(unit => unit.FirmwareDigest == FlownUnit.OwnDigest) ? null
        : $"The run flew on other firmware ({string.Join(", ", Flown.Select(unit => unit.FirmwareDigest).Distinct())}) "
            + $"than this eas has ({FlownUnit.OwnDigest}).";

    private string Aside => OtherFirmware is { } other ? $" {other} That made no difference here." : "";

    private string Cause =>
        Flown.Count == 0 ? "This folder records neither its units nor their firmware. "
            + "The log was edited, or the run had other firmware or other units; give their files with --unit."
        : OtherFirmware is { } other ? $"{other} Replay it with an eas that is built from the sources that were flashed."
        : OtherUnits ? "The firmware is the same, but --unit gave other units than those that flew. Leave it out to check the log."
        : "The firmware is the one that flew, so the log was edited, or another file in its folder was.";

    private int CheckedCommands => Units.Sum(unit => unit.CheckedCommands);

    private static string[] Cells(UnitTally unit, string description) =>
    [
        $"{unit.Unit}", description, $"{unit.Rows}", unit.Rows == 0 ? "all" : $"{unit.LostRows}", Invariant($"{unit.FirstLossS:0.0}"),
        $"{unit.DifferentRows}",
        .. new[] { Quantity.Current, Quantity.Gap, Quantity.Rate, Quantity.Force }
            .Select(of => Invariant($"{unit.Largest(of) * 1e3:0.###}")),
    ];
}
