using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Radio;

namespace Eas.Cli.Tests;

public sealed class RefusedRunTests : IDisposable
{
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Fact]
    public void ItLeavesItsFolderToTheNextRunAndLosesNoFile()
    {
        string[] command = ["sim", "paper-3", "--duration", "1", "--out", space.PathOf("run")];

        Assert.Equal(ExitCode.RunFailed, Workspace.Eas([.. command, "--goal", "0.26"]).Code);
        Assert.Equal(ExitCode.RunFailed, Workspace.Eas([.. command, "--start", "0.26"]).Code);
        Assert.Equal(ExitCode.Success, Workspace.Eas(command).Code);
        Assert.Contains("already holds a run", Workspace.Eas(command).Error);
        Assert.Equal("goal-too-close", RunFolder.Open(space.PathOf("run/refused-1")).ReadSummary().Outcome.Reason);
        Assert.Contains("too-close", space.Read("run/refused-2/events.csv"));
        Assert.DoesNotContain("too-close", space.Read("run/events.csv"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void APortThatAnotherEasHoldsIsRefusedUntilItLetsGo(bool tcp)
    {
        using var served = new ServedRig(tcp: tcp);
        using (new RadioConnection(served.Port, 115200, ApiMode.Escaped, 1))
        {
            (int code, _, string error) = Workspace.Eas("run", "paper-3", "--yes", "--port", served.Port, "--out", space.PathOf("run"));

            Assert.Equal(ExitCode.BadInput, code);
            Assert.Contains("the rig is busy", error);
            Assert.False(Path.Exists(space.PathOf("run")));
        }

        using var next = new RadioConnection(served.Port, 115200, ApiMode.Escaped, 1);
        Assert.Null(next.Busy());
    }
}
