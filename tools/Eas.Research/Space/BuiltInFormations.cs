using Eas.Files;

namespace Eas.Space;

/// <summary>The formations that come with the tool.</summary>
public static class BuiltInFormations
{
    private static readonly EmbeddedFiles Files = new(typeof(BuiltInFormations).Assembly, "formations");

    public static IReadOnlyList<string> Names { get; } = Files.Names;

    /// <summary>The file of one of <see cref="Names"/>, with its comments, for a user to save and edit.</summary>
    public static string Text(string name) => Files.Text($"{name}.toml");

    public static Formation Load(string name) => FormationFile.Parse(Text(name), name);
}
