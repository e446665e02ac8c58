using Firmware.Core.Control;

namespace Eas.Experiments;

/// <summary>What files and the command line call each controller, from the firmware's table of laws.</summary>
public static class ControllerNames
{
    private static readonly Law[] Named = [.. Laws.All().Where(law => law.Name is not null)];

    public static IReadOnlyList<string> All { get; } = [.. Named.Select(law => law.Name!)];

    public static string Of(ControllerKind kind) => LawOf(kind).Name!;

    /// <exception cref="ArgumentOutOfRangeException">The table has no such row.</exception>
    public static Law LawOf(ControllerKind kind) =>
        Named.ElementAtOrDefault((int)kind) ?? throw new ArgumentOutOfRangeException(nameof(kind), kind, "The firmware has no such law.");

    /// <summary>Null if no controller has the name.</summary>
    public static ControllerKind? Find(string name) =>
        Array.FindIndex(Named, law => name.Trim().Equals(law.Name, StringComparison.OrdinalIgnoreCase)) is >= 0 and int row
            ? (ControllerKind)row
            : null;
}
