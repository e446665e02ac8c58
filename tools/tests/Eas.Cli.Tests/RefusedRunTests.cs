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

    [Fact]
    public void ASweepWhoseRunsWereAllRefusedLeavesItsFolderToo()
    {
        string[] command = ["sweep", "paper-3", "--runs", "1", "--duration", "1", "--out", space.PathOf("sweep")];

        Assert.Equal(ExitCode.BadInput, Workspace.Eas([.. command, "--vary", "nothing=1"]).Code);
        Assert.Equal(ExitCode.RunFailed, Workspace.Eas([.. command, "--goal", "0.26"]).Code);
        Assert.Equal(ExitCode.RunFailed, Workspace.Eas([.. command, "--vary", "link.goal_m=0.26,0.45"]).Code);
        Assert.Contains("already holds a sweep", Workspace.Eas(command).Error);
        Assert.Equal((2, 3), (space.Lines("sweep/refused-1/runs.csv").Length, space.Lines("sweep/runs.csv").Length));
    }

    [Fact]
    public void ASelfTestThatPushedNothingLeavesItsFolderToo()
    {
        using var served = new ServedRig();
        string[] command = ["selftest", "paper-6", "--yes", "--port", served.Port, "--out", space.PathOf("test")];

        Assert.Contains("no current flowed", Workspace.Eas(command).Out);
        string first = space.Read("test/selftest.json");
        new SelfTest.SelfTestFolder(space.PathOf("test")).Create();
        Assert.Equal((first, false), (space.Read("test/refused-1/selftest.json"), File.Exists(space.PathOf("test/selftest.json"))));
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
