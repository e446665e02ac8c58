using System.Reflection;
using System.Xml.Linq;

namespace Eas.DeviceBuild;

/// <summary>
/// An .nfproj. It names its files one by one, because the nanoFramework project system turns wildcards off and its test
/// adapter opens each name as written.
/// </summary>
public sealed class DeviceProject(string filePath)
{
    private static readonly XNamespace MsBuild = "http://schemas.microsoft.com/developer/msbuild/2003";

    public static IReadOnlyList<string> Names { get; } = ["Firmware.Core", "Firmware", "Firmware.Tests"];

    public string FilePath => filePath;

    public string Folder => Path.GetDirectoryName(filePath)!;

    public IEnumerable<string> ListedSources => Items("Compile").Select(item => item.Attribute("Include")!.Value);

    /// <summary>The C# files in the project's folder, spelt as the project file spells them.</summary>
    public IEnumerable<string> SourcesOnDisk => Directory.EnumerateFiles(Folder, "*.cs", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(Folder, file).Replace('/', '\\'))
        .Where(file => file.Split('\\')[0] is not ("obj" or "bin"))
        .Order(StringComparer.Ordinal);

    public static DeviceProject Named(string name)
    {
        string root = typeof(DeviceProject).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "RepositoryRoot").Value!;
        return new DeviceProject(Path.Combine(root, name, name + ".nfproj"));
    }

    public IEnumerable<XElement> Items(string kind) => XDocument.Load(filePath).Descendants(MsBuild + kind);

    /// <summary>Lists the files on disk in place of those listed. Returns whether that changed anything.</summary>
    public bool Refresh()
    {
        if (ListedSources.Order(StringComparer.Ordinal).SequenceEqual(SourcesOnDisk))
        {
            return false;
        }

        var document = XDocument.Load(filePath);
        XElement[] listed = [.. document.Descendants(MsBuild + "Compile")];
        XElement first = listed.FirstOrDefault()
            ?? throw new InvalidDataException($"{filePath} has no Compile item to show where the list belongs.");
        first.AddBeforeSelf(SourcesOnDisk.Select(file => new XElement(MsBuild + "Compile", new XAttribute("Include", file))));
        listed.Remove();
        File.WriteAllText(filePath, $"{document.Declaration}\n{document}\n".ReplaceLineEndings("\n"));
        return true;
    }
}
