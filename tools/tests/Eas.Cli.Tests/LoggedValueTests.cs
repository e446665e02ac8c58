using System.Globalization;
using System.Text;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Safety;

namespace Eas.Cli.Tests;

/// <summary>These follow the list of columns, so a new logged value is tested without an edit here.</summary>
public sealed class LoggedValueTests : IDisposable
{
    private readonly Workspace workspace = new();
    private readonly Experiment experiment = ExperimentSource.Load("paper-6");

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void EveryColumnGoesFromTheRadioToTheCsvTheReaderAndTheULog()
    {
        TelemetryRow sent = RowWithoutZeros();
        RunFolder folder = RunFolder.Create(workspace.PathOf(""), "run");
        using (var recorder = new RunRecorder(folder, experiment, null))
        {
            recorder.Add(sent);
        }

        Assert.Equal(0, Workspace.Eas("export", folder.Path).Code);
        string[][] lines = [.. workspace.Lines(RunFolder.TelemetryFile).Select(line => line.Split(','))];
        TelemetryRow read = folder.ReadTelemetry().Single();
        ILookup<char, byte[]> ulog = ULogFile.Messages(folder.PathOf("run.ulg")).ToLookup(each => each.Type, each => each.Body);
        string[] fields = Encoding.ASCII.GetString(ulog['F'].First()).Split(';');
        byte[] sample = ulog['D'].Single();
        double Series(string name) => BitConverter.ToDouble(sample, 2 + (8 * Array.IndexOf(fields, $"double {name}")));

        Assert.Equal(TelemetryColumns.All.Select(column => column.Name), lines[0]);
        Assert.Equal(("stopped", "coil-hot", 0), (read.State, read.Reason, Series("running")));
        Assert.Equal(("unit2_to1:uint64_t timestamp", 700_000UL), (fields[0], BitConverter.ToUInt64(sample, 2)));
        foreach ((TelemetryColumn column, string cell) in TelemetryColumns.All.Zip(lines[1]))
        {
            if (column.Name is not ("state" or "reason"))
            {
                Assert.True(sent[column.Name] is not (null or 0), $"{column.Name} is not in the message. Give it a line in Transfer.");
                double written = double.Parse(cell, CultureInfo.InvariantCulture);
                Assert.Equal(sent[column.Name]!.Value, written, tolerance: 0.51 * Math.Pow(10, -column.Digits));
                Assert.Equal(written, read[column.Name]);
                if (column.Name is not ("time_s" or "unit" or "neighbor"))
                {
                    Assert.Equal(written, Series(column.Name));
                }
            }
        }
    }

    [Fact]
    public void AColumnThatARunIsTooOldForReadsAsUnknownAndNotAsZero()
    {
        using var old = new SavedRun("version-0.1.0/run-fast");
        string[] headings = File.ReadLines(old.PathOf(RunFolder.TelemetryFile)).First().Split(',');
        TelemetryRow row = old.Folder.ReadTelemetry().First();
        Assert.Equal(headings, TelemetryColumns.All.Take(headings.Length).Select(column => column.Name));
        Assert.All(TelemetryColumns.All.Skip(headings.Length), column => Assert.Null(row[column.Name]));

        old.Replace(RunFolder.TelemetryFile, "sync_offset_us", "unknown_us");
        Assert.All(old.Folder.ReadTelemetry(), each => Assert.Null(each["sync_offset_us"]));
    }

    [Fact]
    public void TheTelemetryOfTwoLinksFitsOnePacket()
    {
        var wire = new Wire(new byte[1000], writing: true);
        new TelemetryMessage { LinkCount = 2 }.Transfer(wire);
        int excess = Protocol.HeaderLength + wire.Position + Protocol.CrcLength - Protocol.LongestMessage;
        Assert.True(excess <= 0, $"The telemetry is {excess} bytes too long for a packet. A link's value counts twice.");
    }

    [Fact]
    public void ARowIsAValue()
    {
        TelemetryRow row = RowWithoutZeros();
        TelemetryRow changed = row with { GoalM = null, GapM = 0.4 };
        Assert.Equal(RowWithoutZeros(), row);
        Assert.NotEqual(row, changed);
        Assert.Equal((null, 0.4, row.NoteAge), (changed["goal_m"], changed["gap_m"], changed.NoteAge));
        Assert.Throws<ArgumentException>(() => row["gap"]);
    }

    /// <summary>From bytes in which every field, and each part of the flags, is above zero.</summary>
    private TelemetryRow RowWithoutZeros()
    {
        var message = new TelemetryMessage();
        message.Transfer(new Wire([.. Enumerable.Range(0, 200).Select(at => (byte)(0x19 + (0x10 * (at % 6)) + (at % 7)))], writing: false));
        message.StopReason = Reason.CoilHot;
        return TelemetryRows.From(message, PlanCompiler.Compile(experiment), unit: 2, period: 7).Single();
    }
}
