namespace Eas.Space;

/// <summary>The files inside this assembly.</summary>
internal static class Embedded
{
    public static IEnumerable<string> FileNames => typeof(Embedded).Assembly.GetManifestResourceNames();

    public static string Text(string fileName)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(fileName)!);
        return reader.ReadToEnd();
    }
}
