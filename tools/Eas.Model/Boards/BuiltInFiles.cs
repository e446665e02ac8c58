using Eas.Files;

namespace Eas.Boards;

/// <summary>The files of boards/, which are embedded so that an installed tool needs no checkout.</summary>
internal static class BuiltInFiles
{
    private static readonly EmbeddedFiles Files = new(typeof(BuiltInFiles).Assembly, "boards");

    public static IReadOnlyList<string> Units { get; } = Names(units: true);

    public static IReadOnlyList<string> Boards { get; } = Names(units: false);

    /// <summary>The file of that name, in any case, or null if it is not among <paramref name="names"/>.</summary>
    public static TomlSection? Find(IReadOnlyList<string> names, string name)
    {
        if (names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } found)
        {
            return null;
        }

        return TomlFile.Parse(Files.Text($"{found}.toml"), $"built-in {found}.toml");
    }

    private static string[] Names(bool units) =>
        [.. Files.Names.Where(name => name.StartsWith("unit-", StringComparison.Ordinal) == units)];
}
