using System.Reflection;

namespace Eas.Files;

/// <summary>
/// One folder of files inside an assembly, so that an installed tool needs no checkout. Subjects share assemblies, so each sees only
/// the resources whose LogicalName begins with its <paramref name="folder"/>.
/// </summary>
public sealed class EmbeddedFiles(Assembly assembly, string folder)
{
    /// <summary>The files' names without their extensions, in order.</summary>
    public IReadOnlyList<string> Names =>
    [
        .. assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith($"{folder}/", StringComparison.Ordinal))
            .Select(resource => Path.GetFileNameWithoutExtension(resource))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Null if the folder has no such file.</summary>
    public Stream? Open(string fileName) => assembly.GetManifestResourceStream($"{folder}/{fileName}");

    public string Text(string fileName)
    {
        using var reader = new StreamReader(Open(fileName) ?? throw new FileNotFoundException($"{folder}/{fileName} is not built in."));
        return reader.ReadToEnd();
    }
}
