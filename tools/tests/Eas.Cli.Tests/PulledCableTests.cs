namespace Eas.Cli.Tests;

public sealed class PulledCableTests
{
    [Fact]
    public void TheCoilsGoOffAndTheRunNamesThePort()
    {
        using var run = new InterruptedRun();
        run.Served.PullCable();

        run.AssertCoilsOffAfter(2.1);
        Assert.Equal(ExitCode.RunFailed, run.Process.ExitCode);
        Assert.Equal("port-lost", run.Folder.ReadSummary().Outcome.Reason);
    }
}
