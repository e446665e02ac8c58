using Eas.Simulator;

namespace Eas.Cli.Tests;

public sealed class RadioCheckTests
{
    [Theory]
    [InlineData("run paper-3 --yes")]
    [InlineData("calibrate --unit 1 --side right --gap 0.45")]
    [InlineData("bench --unit 1 --tone 20:1 --yes")]
    public void NoCommandGivesOrdersThroughAZigbeeRadio(string command)
    {
        using ServedRig served = Serve("ground:VR=100D");
        (int code, _, string error) = Workspace.Eas([.. command.Split(' '), "--port", served.Port]);

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains("Zigbee firmware", error);
    }

    [Theory]
    [InlineData("calibrate --unit 1 --side right")]
    [InlineData("bench --unit 1 --tone 20:1")]
    public void ALesserFaultIsAWarningAndAVirtualRigIsLabelled(string command)
    {
        using ServedRig served = Serve("ground:RR=3");
        (_, string output, string error) = Workspace.Eas([.. command.Split(' '), "--port", served.Port]);

        Assert.Contains("warning: The ground's radio has RR=3", error);
        Assert.StartsWith("This is a virtual rig", output);
    }

    private static ServedRig Serve(string setting)
    {
        var served = new ServedRig();
        return served.Server.With(rig =>
        {
            RadioOverride.Apply(setting, rig);
            return served;
        });
    }
}
