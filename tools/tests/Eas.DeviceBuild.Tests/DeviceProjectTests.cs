using System.Reflection;
using System.Xml.Linq;

namespace Eas.DeviceBuild.Tests;

public class DeviceProjectTests
{
    public static TheoryData<string> Projects => [.. DeviceProject.Names];

    [Theory]
    [MemberData(nameof(Projects))]
    public void DeviceAndDesktopBuildsHoldTheSameFiles(string name)
    {
        var project = DeviceProject.Named(name);
        string[] differing =
            [.. project.SourcesOnDisk.Except(project.ListedSources), .. project.ListedSources.Except(project.SourcesOnDisk)];

        Assert.True(differing.Length == 0,
            $"{name}.nfproj differs in {string.Join(", ", differing)}. "
            + "Run: dotnet run --project tools/Eas.DeviceBuild -- refresh");

        // With no Compile item of its own, an SDK project compiles its whole folder.
        Assert.Empty(XDocument.Load(Path.ChangeExtension(project.FilePath, "csproj")).Descendants("Compile"));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void ReferencesAndPackagesAgree(string name)
    {
        var project = DeviceProject.Named(name);

        // A hint path is ..\packages\<id>.<version>\lib\<assembly>.dll.
        var references = project.Items("Reference").Select(reference => (
            Assembly: new AssemblyName(reference.Attribute("Include")!.Value),
            Hint: reference.Elements().Single(child => child.Name.LocalName == "HintPath").Value.Split('\\'))).ToArray();

        Assert.Equal(
            PackagesOf(project).Select(package => $"{package.Id}.{package.Version}").Order(),
            references.Select(reference => reference.Hint[2]).Distinct().Order());
        Assert.All(references, reference =>
            Assert.Equal(reference.Assembly.Name, Path.GetFileNameWithoutExtension(reference.Hint[^1])));
    }

    [Fact]
    public void EveryProjectUsesTheSameVersionOfAPackage() => Assert.All(
        DeviceProject.Names.Select(DeviceProject.Named).SelectMany(PackagesOf).Distinct().GroupBy(package => package.Id),
        versions => Assert.Single(versions));

    [Fact]
    public void TheCoreUsesTheCoreLibraryAlone() =>
        Assert.Equal("nanoFramework.CoreLibrary", Assert.Single(PackagesOf(DeviceProject.Named("Firmware.Core"))).Id);

    [Fact]
    public void RefreshListsTheSourcesOnDiskAndKeepsTheRest()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            var original = DeviceProject.Named("Firmware.Core");
            var project = new DeviceProject(Path.Combine(folder.FullName, "Copy.nfproj"));
            File.Copy(original.FilePath, project.FilePath);
            File.WriteAllText(Path.Combine(folder.CreateSubdirectory("Radio").FullName, "Frame.cs"), "");
            File.WriteAllText(Path.Combine(folder.CreateSubdirectory("obj").FullName, "Generated.cs"), "");

            Assert.True(project.Refresh());
            Assert.False(project.Refresh());
            Assert.Equal([@"Radio\Frame.cs"], project.ListedSources);
            Assert.Equal(original.Items("Reference").Single().Value, project.Items("Reference").Single().Value);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static IEnumerable<(string Id, string Version)> PackagesOf(DeviceProject project) =>
        XDocument.Load(Path.Combine(project.Folder, "packages.config")).Descendants("package")
            .Select(package => (package.Attribute("id")!.Value, package.Attribute("version")!.Value));
}
