using System.Globalization;
using Eas.Runs;
using static Eas.Model.Tests.Samples;

namespace Eas.Model.Tests.Runs;

public sealed class RunFolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryColumnIsWrittenWithPointsInAnyLocaleAndReadBack()
    {
        TelemetryRow row = Row(3, 0.400001) with
        {
            RangeM = null,
            GapRateMS = -0.0021,
            CurrentA = -2.35,
            ForceN = 0.000006,
            Fresh = 3,
            Saturated = true,
            Reason = "no-sync",
            UpdateRateHz = 1100,
            LongestGapUs = 4000,
            CollectionUs = 2000,
            MissedPeriods = 1,
            FreeHeapBytes = 90000,
            CoilHeatPercent = 12,
            SyncOffsetUs = -40,
        };
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "\u2212" } };
        using RunRecorder recorder = Start();
        recorder.Add(row);
        recorder.Flush();

        Assert.Equal([row], recorder.Folder.ReadTelemetry());
        recorder.Dispose();
        string[] lines = File.ReadAllLines(scratch.PathOf("telemetry.csv"));
        Assert.StartsWith("time_s,unit,neighbor,state,range_m,gap_m,gap_rate_m_s,goal_m,current_a,force_n,", lines[0]);

        // Columns may be added after these.
        Assert.StartsWith(
            "0.3,1,2,running,,0.400001,-0.002100,0.450000,-2.3500,0.000006,3,1,no-sync,1100,4000,2000,1,90000,12,-40,0,",
            lines[1] + ",");
        Assert.Equal(TelemetryColumns.All.Count, lines[1].Split(',').Length);
    }

    [Fact]
    public void TruthAndWaveformColumnsStandInOrderOfUnitNumber()
    {
        using RunRecorder recorder = Start(Bench with { Waveform = true });
        recorder.AddTruth(0.1, [-0.35, -1e-9, 0.9999999]);
        recorder.AddWaveform(0.0005, [2, 1, 3]);
        recorder.Finish(Outcome.Completed);

        Assert.Equal("time_s,x1_m,x2_m,x3_m\n0.1,0.000000,-0.350000,1.000000\n", File.ReadAllText(scratch.PathOf("truth.csv")));
        Assert.Equal(
            "time_s,current1_a,current2_a,current3_a\n0.0005,1.0000,2.0000,3.0000\n",
            File.ReadAllText(scratch.PathOf("waveform.csv")));
        Assert.Equal([-0.35, 0, 1], recorder.Folder.ReadTruth([2, 1, 3]).Single().PositionsM);
    }

    [Fact]
    public void TextStaysTextInEvents()
    {
        var happened = new RunEvent(-0.25, null, "note", "=SUM(1, \"2\")");
        using RunRecorder recorder = Start();
        recorder.Add(happened);
        recorder.Dispose();

        Assert.Equal("-0.250,,note,\"'=SUM(1, \"\"2\"\")\"", File.ReadAllLines(scratch.PathOf("events.csv"))[1]);
        Assert.Equal([happened], recorder.Folder.ReadEvents());
    }

    [Fact]
    public void ARunCutAtAnyByteOpensWithItsWholeRows()
    {
        using (RunRecorder recorder = Start())
        {
            recorder.Add(Row(0, 0.4) with { SyncOffsetUs = 123 });
            recorder.Add(Row(1, 0.4) with { SyncOffsetUs = 123 });
        }

        RunFolder folder = RunFolder.Open(scratch.Root);
        Assert.Equal(RunStatus.Incomplete, folder.ReadSummary().Outcome.Status);
        byte[] whole = File.ReadAllBytes(scratch.PathOf("telemetry.csv"));
        for (int length = 0; length <= whole.Length; length++)
        {
            scratch.Save("telemetry.csv", whole[..length]);
            int rows = Math.Max(0, whole.AsSpan(0, length).Count((byte)'\n') - 1);
            Assert.Equal(Enumerable.Repeat<int?>(123, rows), folder.ReadTelemetry().Select(row => row.SyncOffsetUs));
        }
    }

    [Fact]
    public void TheSummaryReadsBackAndRepeatsTheRun()
    {
        using RunRecorder recorder = Start(
            Bench with { PlantSettings = new Dictionary<string, double> { ["force_scale"] = 0.8 }, Faults = ["hang:1@5+2"] });
        recorder.Add(Row(0, 0.4));
        RunSummary written = recorder.Finish(new Outcome(RunStatus.Fault, "no-sync", "Unit 1 lost sync.", 1, 7));

        RunSummary read = recorder.Folder.ReadSummary();
        Assert.Equivalent(written, read, strict: true);
        Assert.Contains("\"status\": \"fault\"", File.ReadAllText(scratch.PathOf("summary.json")));
        Assert.Equal(
            "eas sim paper-6 --plant bench --seed 7 --plant-set force_scale=0.8 --fault hang:1@5+2", RepeatCommand.For(read));
    }

    [Theory]
    [InlineData("{\"format\": 2}", "Update eas")]
    [InlineData("{\"format\": 1}", "not a valid run summary")]
    [InlineData("[]", "no format number")]
    [InlineData("{\"form", "not a valid run summary")]
    public void ASummaryThatCannotBeUsedIsRefused(string json, string expected)
    {
        File.WriteAllText(scratch.PathOf("summary.json"), json);
        Assert.Contains(expected, Refusal(RunFolder.Open(scratch.Root).ReadSummary));
    }

    [Fact]
    public void ARunIsNeverOverwritten()
    {
        RunFolder checkedEarlier = RunFolder.Create(scratch.Root, "other");
        Start().Dispose();

        Assert.Contains("already holds a run", Refusal(() => RunFolder.Create(scratch.Root, "other")));
        Assert.Contains("cannot be written", Refusal(() => new RunRecorder(checkedEarlier, Paper(1), null)));
        Assert.Equal("paper-6", checkedEarlier.ReadSummary().Experiment.Name);
    }

    [Fact]
    public void DefaultFoldersAreUniqueAndStayUnderTheirParent()
    {
        var time = new DateTime(2025, 3, 4, 5, 6, 7);
        Directory.CreateDirectory(scratch.PathOf("a-b-20250304-050607"));
        Assert.Equal(scratch.PathOf("a-b-20250304-050607-2"), RunFolder.UnusedPath(scratch.Root, "../a:b", time));
    }

    private RunRecorder Start(SimulationSettings? simulation = null) =>
        new(RunFolder.Create(scratch.Root, "test"), Paper(6), simulation);
}
