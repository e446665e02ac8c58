namespace Eas.Space;

/// <summary>The formations that come with the tool.</summary>
public static class BuiltInFormations
{
    private const string Extension = ".toml";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. Embedded.FileNames
            .Where(file => file.EndsWith(Extension, StringComparison.Ordinal))
            .Select(file => file[..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The file of one of <see cref="Names"/>, with its comments, for a user to save and edit.</summary>
    public static string Text(string name) => Embedded.Text(name + Extension);

    public static Formation Load(string name) => FormationFile.Parse(Text(name), name);
}
