using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class KilledRunTests
{
    [Fact]
    public void TheCoilsGoOffAndTheLogOpens()
    {
        using var run = new InterruptedRun();
        run.Process.Kill();

        run.AssertCoilsOffAfter(2.1);
        RunSummary summary = run.Folder.ReadSummary();
        Assert.Equal(RunStatus.Incomplete, summary.Outcome.Status);
        Assert.True(run.Folder.ReadTelemetry().Max(row => row.TimeS) >= summary.Experiment.ControlStartS + 1);
        Assert.Equal(ExitCode.Success, Workspace.Eas("report", run.Folder.Path).Code);
    }
}
