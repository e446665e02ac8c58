using Eas.FirmwareCheck;

namespace Eas.DeviceBuild.Tests.FirmwareCheck;

public class FirmwareTests
{
    [Theory]
    [InlineData("Core", "Firmware.Core")]
    [InlineData("App", "Firmware", Rule.FloatingPoint)]
    [InlineData("Suite", "NFUnitTest", Rule.FloatingPoint, Rule.MutableStatic, Rule.Safeguard)]
    public void TheFirmwareBreaksNoRule(string project, string assembly, params Rule[] waived)
    {
        Finding[] findings = [.. MscorlibBuild.Check(project, assembly).Where(finding => !waived.Contains(finding.Rule))];

        Assert.True(findings.Length == 0, string.Join('\n', findings.AsEnumerable()));
    }
}
