using System.Text.RegularExpressions;
using Eas.DeviceBuild.Tests.Released;
using Mono.Cecil;

namespace Eas.DeviceBuild.Tests;

/// <summary>Holds the layers and folders that docs/developer/architecture.md describes.</summary>
public sealed partial class LayoutTests
{
    private static readonly string Root = Path.GetDirectoryName(DeviceProject.Named("Firmware").Folder)!;
    private static readonly string Tools = Path.Combine(Root, "tools");

    /// <summary>A layer may use those that its row names, and whatever they may use.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Firmware.Core"] = [],
        ["Firmware"] = ["Firmware.Core", "Eas.VirtualBoard"],
        ["Eas.Model"] = ["Firmware.Core"],
        ["Eas.Reports"] = ["Eas.Model"],
        ["Eas.Lab"] = ["Eas.Model", "Eas.Reports"],
        ["Eas.VirtualBoard"] = [],
        ["Eas.Simulator"] = ["Firmware", "Eas.VirtualBoard", "Eas.Lab"],
        ["Eas.Research"] = ["Eas.Simulator", "Eas.Reports"],
        ["Eas.Cli"] = ["Eas.Research"],
        ["Eas.DeviceBuild"] = [],
        ["Eas.Benchmarks"] = ["Eas.Cli"],
    };

    /// <summary>In these, a top folder is a subject with a namespace of its own: Eas.Model/Runs is Eas.Runs.</summary>
    private static readonly string[] WithSubjects = ["Eas.Model", "Eas.Lab", "Eas.Research", "Eas.DeviceBuild"];

    public static TheoryData<string> Layers => [.. MayUse.Keys];

    [Theory]
    [MemberData(nameof(Layers))]
    public void ALayerUsesOnlyWhatItMay(string layer)
    {
        string project = layer == "Eas.DeviceBuild" ? layer : "Eas.Benchmarks";
        using var assembly = AssemblyDefinition.ReadAssembly(Path.Combine(BuildOf(project), $"{(layer == "Eas.Cli" ? "eas" : layer)}.dll"));

        IEnumerable<string> used = assembly.MainModule.AssemblyReferences
            .Select(reference => reference.Name == "eas" ? "Eas.Cli" : reference.Name)
            .Where(name => name.StartsWith("Eas.", StringComparison.Ordinal) || name.StartsWith("Firmware", StringComparison.Ordinal));
        Assert.Empty(used.Except(Below(layer)));
    }

    [Fact]
    public void ToolsHoldsOnlyTheLayersAndTheirTests() => Assert.Equal(
        MayUse.Keys.Where(layer => layer.StartsWith("Eas.", StringComparison.Ordinal)).Append("tests").Order(),
        Directory.GetDirectories(Tools).Where(folder => Sources(folder).Any()).Select(Path.GetFileName).Order());

    /// <summary>A released type keeps its namespace when its file moves, so that labs' programs still compile.</summary>
    [Fact]
    public void TheFolderGivesTheNamespaceUnlessTheTypeIsReleased()
    {
        HashSet<string> released = [.. ApiList.Released.Read().Select(line => line.Split(PublicApi.Separator)[0].Split('`')[0])];
        Assert.Empty(
            from file in Sources(Tools)
            let folders = Path.GetRelativePath(Tools, file).Split(Path.DirectorySeparatorChar)[..^1]
            where !folders.Contains("Api") && !folders.Contains("Mscorlib") // These copy nanoFramework's names.
            let declared = Namespace().Match(File.ReadAllText(file)).Groups[1]
            where declared.Success && declared.Value != NamespaceOf(folders)
            where !released.Contains($"{declared.Value}.{Path.GetFileNameWithoutExtension(file)}")
            select $"{file} is not in {NamespaceOf(folders)}");
    }

    /// <summary>A project's output folder. It ends in CONFIGURATION/FRAMEWORK, as this test's own does.</summary>
    internal static string BuildOf(string project) => Path.Combine(
        Tools, project, "bin", Path.GetRelativePath(Path.Combine(AppContext.BaseDirectory, "../.."), AppContext.BaseDirectory));

    private static IEnumerable<string> Below(string layer) => MayUse[layer].SelectMany(lower => Below(lower).Append(lower));

    private static IEnumerable<string> Sources(string folder) => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        .Where(file => !Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar).Any(part => part is "obj" or "bin"));

    private static string NamespaceOf(string[] folders) => string.Join('.', folders switch
    {
        ["tests", .. var rest] => rest,
        [var project, _, ..] when WithSubjects.Contains(project) => ["Eas", .. folders[1..]],
        _ => folders,
    });

    [GeneratedRegex(@"^namespace ([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
