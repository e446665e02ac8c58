namespace Eas.Cli;

internal static class Words
{
    /// <summary>Breaks lines at spaces, so that no word or number is cut. A word that is longer than the width stays whole.</summary>
    public static string Wrap(string text, int width) => string.Join('\n', text.Split('\n').SelectMany(line => Lines(line, width)));

    public static int Widest(string text) => text.Split('\n').Max(line => line.Length);

    private static IEnumerable<string> Lines(string rest, int width)
    {
        int Break() => rest.LastIndexOf(' ', width) is > 0 and int fitting ? fitting : rest.IndexOf(' ', width);
        while (rest.Length > width && Break() is > 0 and int at)
        {
            yield return rest[..at];
            rest = rest[(at + 1)..];
        }

        yield return rest;
    }
}
