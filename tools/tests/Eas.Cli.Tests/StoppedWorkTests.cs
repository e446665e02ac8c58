using Eas.Reports;

namespace Eas.Cli.Tests;

public sealed class StoppedWorkTests
{
    [Theory]
    [InlineData("report", "report.html")]
    [InlineData("export", "run.ulg")]
    [InlineData("identify", "model.toml")]
    [InlineData("replay", "replay.csv")]
    public void ACommandObeysCtrlCAndLeavesTheOldFile(string command, string file)
    {
        using var run = new SavedRun();
        using var error = new StringWriter();
        File.WriteAllText(run.PathOf(file), "good");

        int code = EasTool.Run([command, run.Root], new Terminal(TextWriter.Null, error, false, new(canceled: true)));

        Assert.Equal(ExitCode.RunFailed, code);
        Assert.Equal("eas: stopped before the end.", error.ToString().Trim());
        Assert.Equal("good", run.Read(file));
    }

    [Fact]
    public void WorkThatIsStoppedHalfwayLeavesNoDraft()
    {
        using var space = new Workspace();
        using var stop = new CancellationTokenSource();
        File.WriteAllText(space.PathOf("file"), "good");

        Assert.ThrowsAny<OperationCanceledException>(() => TerminalOf(stop).UntilStopped("", progress =>
        {
            OutputFile.Replace(space.PathOf("file"), draft =>
            {
                File.WriteAllText(draft, "half");
                stop.Cancel();
                progress(0.5);
            });
            return 0;
        }));
        Assert.Equal("good", File.ReadAllText(Assert.Single(Directory.GetFiles(space.PathOf("")))));
    }

    [Fact]
    public void WorkThatNeverLooksUpIsLeftBehind()
    {
        using var stop = new CancellationTokenSource();
        var end = new TaskCompletionSource();

        Assert.ThrowsAny<OperationCanceledException>(() => TerminalOf(stop).UntilStopped(() =>
        {
            Task.Run(stop.Cancel);
            return end.Task.Wait(TimeSpan.FromMinutes(1));
        }));
        end.SetResult();
    }

    private static Terminal TerminalOf(CancellationTokenSource stop) => new(TextWriter.Null, TextWriter.Null, false, stop.Token);
}
