using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Mono.Cecil;

namespace Eas.DeviceBuild.Tests;

public sealed class DigestTests
{
    private static readonly string Root = Path.GetDirectoryName(DeviceProject.Named("Firmware").Folder)!;

    [Theory]
    [InlineData("Firmware.Core/obj/desktop")]
    [InlineData("tools/Eas.DeviceBuild/Mscorlib/Core/obj")]
    public void EachBuildOfTheCoreCarriesTheDigestOfTodaysSources(string build)
    {
        using ModuleDefinition core = ModuleDefinition.ReadModule(
            Directory.GetFiles(Path.Combine(Root, build), "Firmware.Core.dll", SearchOption.AllDirectories)
                .Where(file => !Path.GetFileName(Path.GetDirectoryName(file)!).StartsWith("ref", StringComparison.Ordinal))
                .MaxBy(File.GetLastWriteTimeUtc));
        MethodDefinition fill = core.GetType("Firmware.Core.FirmwareDigest").Methods.Single(method => method.Name == "Fill");

        Assert.Equal(OfSources(), fill.Body.Instructions.Select(each => each.Operand).OfType<long>().Single());
    }

    private static long OfSources()
    {
        IEnumerable<string> files = DeviceProject.Names.Where(name => name != "Firmware.Tests")
            .SelectMany(name => DeviceProject.Named(name).SourcesOnDisk.Append("packages.config").Select(file => $"{name}/{file}"))
            .Select(file => file.Replace('\\', '/')).Order(StringComparer.Ordinal);
        string text =
            string.Concat(files.Select(file => $"{file}\0{File.ReadAllText(Path.Combine(Root, file)).ReplaceLineEndings("\n")}\0"));
        return BinaryPrimitives.ReadInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }
}
