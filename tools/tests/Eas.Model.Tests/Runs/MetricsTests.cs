using Eas.Experiments;
using Eas.Runs;
using static Eas.Model.Tests.Samples;

namespace Eas.Model.Tests.Runs;

public sealed class MetricsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void SettlingIsTheLastEntryIntoTheBandAndOvershootIsPastTheGoal(int side)
    {
        double[] errors = [-0.05, -0.02, 0, 0.012, 0.0076, 0.0075, -0.001];
        LegMetrics leg = Measure(errors.Select((error, i) => Row(i, 0.45 + (side * error)))).Links[0].Legs[0];

        Assert.Equal(0.5, leg.SettlingS);
        Assert.Equal(0.012, leg.OvershootM!.Value, 9);
        Assert.Equal(0.45 - (side * 0.001), leg.FinalGapM);
        Assert.Null(leg.MeanErrorM);
    }

    [Fact]
    public void AGapThatEndsOutsideTheBandNeverSettled()
    {
        LegMetrics leg = Measure([Row(0, 0.40), Row(1, 0.449), Row(2, 0.44)]).Links[0].Legs[0];
        Assert.Equal((null, 0), (leg.SettlingS, leg.OvershootM));
    }

    [Fact]
    public void SteadyErrorCoversExactlyTheLastThirtySeconds()
    {
        LegMetrics leg = Measure(Enumerable.Range(0, 400).Select(i => Row(i, i < 100 ? 0.4 : i % 2 == 0 ? 0.453 : 0.449)))
            .Links[0].Legs[0];

        Assert.Equal(0.002, leg.MeanErrorM!.Value, 9);
        Assert.Equal(Math.Sqrt(5e-6), leg.RmsErrorM!.Value, 9);
        Assert.Equal(0.003, leg.MaxErrorM!.Value, 9);
        Assert.Equal(4e-6, leg.ErrorVarianceM2!.Value, 12);
    }

    [Fact]
    public void OnlyRunningRowsCountAndEachOnlyOnce()
    {
        TelemetryRow pull = Row(9, 0.5, null) with { ForceN = -0.007 };
        TelemetryRow stopped = Row(10, 0.9, null) with { State = "fault" };
        LegMetrics leg = Measure([Row(0, 0.5, null) with { ForceN = 0.001 }, pull, pull, stopped]).Links[0].Legs[0];

        Assert.Equal((0.007, 0.5, null), (leg.PeakForceN, leg.FinalGapM, leg.OvershootM));
        Assert.Equal(0.005, leg.RmsForceN!.Value, 9);
    }

    [Fact]
    public void ANewGoalStartsALegForEstimateAndTruthAlike()
    {
        Experiment experiment = Paper(5);
        var metrics = new MetricsAccumulator(experiment);
        for (int i = 0; i < 1200; i++)
        {
            double gapM = i is >= 100 and < 700 ? 0.4 : 0.5;
            metrics.Add(Row(i, gapM, i < 600 ? 0.4 : 0.5));
            metrics.AddTruth(i / 10.0, [1, 1 + gapM]);
        }

        Assert.Equal([10, 70], metrics.Result().Estimate(1, 2)!.Legs.Select(leg => leg.SettlingS));
        Assert.Equal([10, 70], metrics.Result().TrueGap(2, 1)!.Legs.Select(leg => leg.SettlingS));
    }

    [Fact]
    public void TheTonesOfOneCoilAddInPower()
    {
        RunMetrics metrics = Measure([Row(0, 0.4) with { CurrentA = 1 }, Row(0, 0.4) with { Neighbor = 3, CurrentA = -0.5 }]);
        Assert.Equal([new CoilMetrics(1, 8 + 2)], metrics.Coils);
    }

    // Two loops of 500 turns and 0.1 m give 0.797 of the dipoles' force at 0.45 m. A flat top at 20 Hz gives 1.59 times a sine's.
    [Theory]
    [InlineData(Tones.Sine, 1)]
    [InlineData(Tones.Flat, 1.59)]
    public void TheCoilForceComesFromBothEndsAmplitudesInOnePeriod(Tones tones, double gain)
    {
        var metrics = new MetricsAccumulator(Paper(3) with { Tones = tones });
        void Add(int period, int unit, double currentA) =>
            metrics.Add(Row(period, 0.45) with { Unit = unit, Neighbor = 3 - unit, CurrentA = currentA, ForceN = 1 });
        Add(0, 1, 2);
        Add(0, 2, -0.5);
        Add(0, 2, -0.5);
        Add(1, 1, 2.3);
        Add(2, 2, 2.3);
        Add(2, 1, 0);

        double dipolesN = 1.5 * 4e-7 * Math.Pow(500 * Math.PI * 0.01, 2) / Math.Pow(0.45, 4) / 2;
        Assert.Equal(2, metrics.Result().Links.Count);
        Assert.All(metrics.Result().Links.Select(link => link.Legs[0]), leg =>
        {
            Assert.Equal(gain, leg.PeakCoilForceN!.Value / (0.797 * dipolesN), 0.005);
            Assert.Equal(leg.PeakCoilForceN.Value / Math.Sqrt(2), leg.RmsCoilForceN!.Value, 12);
        });
    }

    [Fact]
    public void ACompletedRunSaysIfAGapHadOnlyJustComeIntoTheBand()
    {
        static IEnumerable<string> Notes(int periods) => MetricsTable.For(RunSummary.Begin(Paper(3), Bench) with
        {
            Outcome = Outcome.Completed,
            Metrics = Measure(Enumerable.Range(0, periods).Select(i => Row(i, 0.45))),
        })[0].Notes;

        Assert.Contains(Notes(100), note => note.Contains("passing through"));
        Assert.DoesNotContain(Notes(101), note => note.Contains("passing through"));
    }

    [Fact]
    public void ThePapersFiguresStandOnlyBesideAnUnchangedExperiment()
    {
        RunSummary summary = RunSummary.Begin(Paper(3), Bench) with { Metrics = Measure([Row(0, 0.4)]) };
        TextTable table = MetricsTable.For(summary)[0];

        Assert.Equal(["1-2 to 0.450 m", "unit 1", "never"], table.Rows[0].Take(3));
        Assert.Equal(["", "paper hardware, unit 1", "18.7", "7.6", "2.99", "0.20"], table.Rows[1].Take(6));
        Assert.Single(MetricsTable.For(summary with { Experiment = Paper(3) with { CurrentLimitA = 2 } })[0].Rows);
    }

    private static RunMetrics Measure(IEnumerable<TelemetryRow> rows)
    {
        var metrics = new MetricsAccumulator(Paper(6));
        rows.ToList().ForEach(metrics.Add);
        return metrics.Result();
    }
}
