using Eas.Files;

namespace Eas.OwnLaws;

/// <summary>The laws that ship with eas, to be written out and edited.</summary>
public static class ExampleLaws
{
    private static readonly EmbeddedFiles Files = new(typeof(ExampleLaws).Assembly, "law-examples");

    public static IReadOnlyList<string> Names { get; } = ["paper.py", "paper.m", "barrier.py"];

    /// <exception cref="InputException">There is no such example.</exception>
    public static string Text(string name) =>
        Names.Contains(name) ? Files.Text(name) : throw new InputException($"There is no example \"{name}\". {Spelling.Hint(name, Names)}");

    /// <summary>Its first line, without the marks of a comment.</summary>
    public static string Description(string name) => Text(name).Split('\n')[0].Trim('"', '%', ' ', '\r');
}
