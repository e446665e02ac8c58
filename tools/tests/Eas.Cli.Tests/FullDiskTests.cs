using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Radio;

namespace Eas.Cli.Tests;

/// <summary>Linux's /dev/full refuses every write as a full disk does.</summary>
public sealed class FullDiskTests : IDisposable
{
    private const string Full = "/dev/full";

    private readonly SavedRun run;

    public FullDiskTests()
    {
        Skip.IfNot(File.Exists(Full));
        run = new SavedRun();
    }

    public void Dispose() => run.Dispose();

    [SkippableTheory]
    [InlineData("report", "report.html", "report.html.tmp")]
    [InlineData("export", "run.ulg", "run.ulg.PID.tmp")]
    public void TheOldFileStaysAndOneMessageNamesIt(string command, string file, string draft)
    {
        File.WriteAllText(run.PathOf(file), "good");
        File.CreateSymbolicLink(run.PathOf(draft.Replace("PID", $"{Environment.ProcessId}")), Full);

        Assert.Equal(
            (ExitCode.BadInput, "",
                $"eas: The disk is full, so {run.PathOf(file)} could not be written. Free some space, or write to another disk.\n"),
            Workspace.Eas(command, run.Root));
        Assert.Equal("good", run.Read(file));
        Assert.Empty(Directory.GetFiles(run.Root, "*.tmp"));
    }

    [SkippableFact]
    public void ARunThatCannotBeginLeavesItsFolderFree()
    {
        string[] command = ["sim", "paper-3", "--duration", "1", "--out", Directory.CreateDirectory(run.PathOf("new")).FullName];
        File.CreateSymbolicLink(run.PathOf("new/summary.json.tmp"), Full);

        Assert.StartsWith("eas: The disk is full", Workspace.Eas(command).Error);
        Assert.Equal(ExitCode.Success, Workspace.Eas(command).Code);
    }

    [SkippableFact]
    public void SpaceThatCannotBeReservedIsAFullDiskToo() => Assert.StartsWith(
        "The disk is full, so /a/b.html could not",
        FullDisk.Explain(new IOException("Failed to create '/a/b.html.45.tmp' with allocation size '39' because the disk was full.")));

    [SkippableFact]
    public void OutputAndErrorsThatCannotBeWrittenStillGiveAnExitCode()
    {
        using var stream = new FileStream(Full, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
        var full = new StreamWriter(stream) { AutoFlush = true };

        Assert.Equal(ExitCode.BadInput, EasTool.Run(["experiment"], new Terminal(full, full, false, CancellationToken.None)));
    }

    [SkippableFact]
    public void ALiveRunTurnsItsCoilsOffAndKeepsItsRows()
    {
        using var served = new ServedRig();
        using var radio = new RadioConnection(served.Port, 115200, ApiMode.Escaped, 1);
        Experiment experiment = ExperimentSource.Load("paper-3") with { ControlStartS = 0 };
        using var recorder = new RunRecorder(RunFolder.Create(run.PathOf("new"), ""), experiment, null);
        ExperimentRun? flown = null;

        // A change of goal is the next thing to write the summary.
        Outcome outcome = RealTimeFlight.Fly(radio.NewSession(), experiment, recorder, ground =>
        {
            flown = ground;
            void FillTheDisk()
            {
                if (ground.TimeS >= 1)
                {
                    ground.Progressed -= FillTheDisk;
                    File.CreateSymbolicLink(run.PathOf("new/summary.json.tmp"), Full);
                    ground.Goals.Request([0.5]);
                }
            }

            ground.Progressed += FillTheDisk;
            return flight => flight.Wait();
        }, CancellationToken.None);
        recorder.Dispose();

        Assert.Equal(Outcome.LogFailed, outcome.Reason);
        Assert.StartsWith("The disk is full", outcome.Message);
        Assert.All(flown!.Units, unit => Assert.Equal(Firmware.Core.Safety.Reason.GroundStop, unit.Reason));
        Assert.Contains(recorder.Folder.ReadTelemetry(), row => row.CurrentA != 0);
    }
}
