namespace Eas.Cli.Tests;

/// <summary>Each way to end a run has a class, so that they run beside each other.</summary>
public sealed class CtrlCTests
{
    [UnixFact]
    public void TheCoilsAreOffWhenTheProcessEnds()
    {
        using var run = new InterruptedRun();
        run.PressCtrlC();

        run.AssertCoilsOffAfter(0.1);
        Assert.Equal(ExitCode.RunFailed, run.Process.ExitCode);
        Assert.Equal("operator-stop", run.Folder.ReadSummary().Outcome.Reason);
    }
}
