using System.Reflection;
using Eas.FirmwareCheck;

namespace Eas.DeviceBuild.Tests.FirmwareCheck;

/// <summary>Checks the output of a project under tools/Eas.DeviceBuild/Mscorlib.</summary>
internal static class MscorlibBuild
{
    public static IReadOnlyList<Finding> Check(string project, string assembly)
    {
        string folder = typeof(MscorlibBuild).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "MscorlibOutput").Value!;
        return Checker.Check(Path.Combine(folder.Replace("{project}", project, StringComparison.Ordinal), assembly + ".dll"));
    }
}
