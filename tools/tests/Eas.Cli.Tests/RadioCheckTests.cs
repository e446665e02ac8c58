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

    [Theory]
    [InlineData("status")]
    [InlineData("status paper-3")]
    [InlineData("calibrate --unit 2 --side right --gap 0.45")]
    [InlineData("bench --unit 2 --tone 20:1 --yes")]
    public void EveryCommandRefusesAUnitsRadioInTheWrongMode(string command)
    {
        using ServedRig served = Serve("2:AP=1");
        (int code, string output, string error) = Workspace.Eas([.. command.Split(' '), "--port", served.Port]);

        Assert.Equal(ExitCode.RunFailed, code);
        Assert.Contains("Unit 2's radio has AP=1. Set AP=2", output + error);
        Assert.DoesNotContain("would arm", output);
        Assert.DoesNotContain("flash it again", output + error);
    }

    [Fact]
    public void ARunThatIsRefusedForARadioRecordsWhy()
    {
        using var work = new Workspace();
        using ServedRig served = Serve("2:AP=1");
        (int code, _, string error) = Workspace.Eas("run", "paper-3", "--yes", "--port", served.Port, "--out", work.PathOf("run"));

        Assert.Equal(ExitCode.RunFailed, code);
        Assert.Contains("(radio-setting). Unit 2's radio has AP=1", error);
        Assert.Contains("radio-setting", work.Read("run/summary.json"));
        Assert.Contains("radio-setting", work.Read("run/events.csv"));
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
