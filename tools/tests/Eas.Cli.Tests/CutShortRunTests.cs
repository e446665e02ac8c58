using Eas.Experiments;
using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class CutShortRunTests : IDisposable
{
    private readonly Workspace workspace = new();
    private readonly RunRecorder recorder;

    public CutShortRunTests() => recorder = new RunRecorder(
        RunFolder.Create(workspace.PathOf("run"), "run"),
        ExperimentSource.Load("paper-3"),
        new SimulationSettings { Plant = "ideal", Seed = 1 });

    public void Dispose()
    {
        recorder.Dispose();
        workspace.Dispose();
    }

    [Fact]
    public void TheRebuiltMetricsFollowALiveGoal()
    {
        recorder.Add(new RunEvent(0, null, "goal-change", "") { LiveGoals = new GoalChange(2, [0.617]) });
        recorder.Add(new TelemetryRow { TimeS = 1, Unit = 1, Neighbor = 2, State = TelemetryRow.RunningState, GapM = 0.4, GoalM = 0.45 });
        recorder.AddTruth(1, [0, 0.4]);
        recorder.AddTruth(3, [0, 0.4]);
        recorder.Dispose();

        Assert.Equal(2, Assert.Single(recorder.Folder.ReadSummary().LiveGoalChanges!).TimeS);
        Assert.Equal(ExitCode.Success, Workspace.Eas("report", recorder.Folder.Path).Code);
        Assert.Contains("to 0.617 m", workspace.Read("run/report.html"));
    }

    [Fact]
    public void TheTornLogOfAFailedDiskOpens()
    {
        recorder.Finish(new Outcome(RunStatus.Fault, Outcome.LogFailed, "The log could not be written."));
        File.AppendAllText(workspace.PathOf("run/telemetry.csv"), "0.1,1,2,run");

        Assert.Equal(ExitCode.Success, Workspace.Eas("report", recorder.Folder.Path).Code);
    }

    [Fact]
    public void AFileThatCannotGrowStopsTheRun()
    {
        using var stop = new CancellationTokenSource();
        var log = new BackgroundSink(new FullFile(), stop.Cancel);
        log.Flush();
        log.Dispose();

        Assert.True(stop.IsCancellationRequested);
        Assert.Contains("too large", log.Failure);
    }

    private sealed class FullFile : IRunSink
    {
        public void Add(TelemetryRow row) => Flush();

        public void Add(RunEvent happened) => Flush();

        public void AddTruth(double timeS, ReadOnlySpan<double> positionsM) => Flush();

        public void AddWaveform(double timeS, ReadOnlySpan<double> currentsA) => Flush();

        public void Flush() => throw new ArgumentOutOfRangeException(null, "Specified file length was too large for the file system.");
    }
}
