using System.Text.RegularExpressions;
using Eas.Runs;
using static Eas.Model.Tests.Samples;

namespace Eas.Model.Tests.Runs;

/// <summary>A run of 40 s whose gap comes into the band at 15 s, and coasts off from 22 s unless the run completes.</summary>
public sealed class RunEndTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(200, 201, 20.1, 20.1)] // A unit stops.
    [InlineData(200, 208, 20.1, 20.1)] // The first rows that say so are lost.
    [InlineData(200, 201, 22.0, 20.1)] // The ground names the fault only later.
    [InlineData(199, null, 21.9, 21.9)] // Every radio falls silent.
    [InlineData(199, null, 20.0, 20.0)] // The port is lost.
    public void TheTrueGapStopsAtAnEarlyEnd(int lastRunning, int? firstStopped, double faultS, double endS)
    {
        RunFolder folder = Record(lastRunning, firstStopped, Fault(faultS));
        RunMetrics stored = folder.ReadSummary().Metrics!;
        LegMetrics leg = stored.TrueGaps[0].Legs[0];

        Assert.Equal((endS, 0, null, null), (leg.EndS, leg.OvershootM, leg.MeanErrorM, leg.SettlingS));
        Assert.Null(stored.Links[0].Legs[0].SettlingS);

        Rewrite(folder, summary => summary with { Metrics = null });
        Assert.Equal(endS, folder.ReadMeasured().Metrics!.TrueGaps[0].Legs[0].EndS);
    }

    [Fact]
    public void ARunThatWasNeverHeardHasNoTrueGap() => Assert.Empty(Record(-1, null, Fault(2)).ReadSummary().Metrics!.TrueGaps);

    [Fact]
    public void ACompletedRunReachesItsDurationThoughItsLastRowsAreLost()
    {
        LegMetrics leg = Record(390, 405, Outcome.Completed, coastPeriod: 400).ReadSummary().Metrics!.TrueGaps[0].Legs[0];
        Assert.Equal((40, 15, 0), (leg.EndS, leg.SettlingS, leg.OvershootM));
    }

    [Theory]
    [InlineData(249, null)]
    [InlineData(250, 15.0)]
    public void ACutRunHasSettledAfterTenSecondsInTheBand(int lastRunning, double? settlingS)
    {
        RunMetrics metrics = Record(lastRunning, null, Fault(lastRunning / 10.0), coastPeriod: 300).ReadSummary().Metrics!;
        Assert.All(metrics.Links.Concat(metrics.TrueGaps), link => Assert.Equal(settlingS, link.Legs[0].SettlingS));
    }

    [Fact]
    public void AnOlderSummaryLosesItsCoastAndGainsTheCoilForce()
    {
        RunFolder folder = Record(200, 201, Fault(20.1));
        LegMetrics right = folder.ReadSummary().Metrics!.Links[0].Legs[0];
        Rewrite(folder, summary => summary with
        {
            Metrics = summary.Metrics! with
            {
                Links = [.. summary.Metrics.Links.Select(link => link with { Legs = [link.Legs[0] with { SettlingS = 15 }] })],
                TrueGaps = [new(1, 2, [new() { GoalM = 0.45, EndS = 40, OvershootM = 0.236 }])],
            },
        });
        string path = folder.PathOf(RunFolder.SummaryFile);
        File.WriteAllText(path, Regex.Replace(File.ReadAllText(path), ".*_coil_force_n.*", ""));

        RunMetrics read = folder.ReadMeasured().Metrics!;
        Assert.NotNull(right.PeakCoilForceN);
        Assert.Equal(right, read.Links[0].Legs[0]);
        Assert.Equal((20.1, 0), (read.TrueGaps[0].Legs[0].EndS, read.TrueGaps[0].Legs[0].OvershootM));

        File.Delete(folder.PathOf(RunFolder.TelemetryFile));
        Assert.Empty(folder.ReadMeasured().Metrics!.TrueGaps);
        Assert.Contains(MetricsTable.For(folder.ReadMeasured())[0].Notes, note => note.Contains("A coil force is missing"));
    }

    private static Outcome Fault(double timeS) => new(RunStatus.Fault, "broken", "It broke.", null, timeS);

    private static void Rewrite(RunFolder folder, Func<RunSummary, RunSummary> change) =>
        folder.WriteAtomically(RunFolder.SummaryFile, SummaryJson.Write(change(folder.ReadSummary())));

    private RunFolder Record(int lastRunning, int? firstStopped, Outcome outcome, int coastPeriod = 220)
    {
        double GapM(int period) => period < 150 ? 0.4 : period > coastPeriod ? 0.7 : 0.449;
        using var recorder = new RunRecorder(RunFolder.Create(scratch.Root, "test"), Paper(3) with { DurationS = 40 }, Bench);
        for (int period = 0; period <= 600; period++)
        {
            recorder.AddTruth(period / 10.0, [0, GapM(period)]);

            // Rows are heard two periods late.
            int heard = period - 2;
            if (heard >= 0 && (heard <= lastRunning || heard >= firstStopped))
            {
                TelemetryRow row = Row(heard, GapM(heard)) with { State = heard <= lastRunning ? "running" : "braking", CurrentA = 1 };
                recorder.Add(row);
                recorder.Add(row with { Unit = 2, Neighbor = 1 });
            }
        }

        recorder.Finish(outcome);
        return recorder.Folder;
    }
}
