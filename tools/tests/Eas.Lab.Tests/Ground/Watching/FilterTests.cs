using Eas.Ground.Watching;
using MathNet.Numerics.Distributions;

namespace Eas.Lab.Tests.Ground.Watching;

public class FilterTests
{
    [Fact]
    public void TheRangeFilterFollowsASteadyRateThroughLostRows()
    {
        var filter = new RangeFilter();
        for (int period = 0; period <= 100; period++)
        {
            filter.Step(period % 4 == 3 ? null : 0.4 + (0.002 * period));
        }

        Assert.Equal(0.6, filter.GapM, 1e-5);
        Assert.Equal(0.02, filter.RateMS, 1e-5);
    }

    [Fact]
    public void TheRangeFilterStartsAnewAfterALongSilence()
    {
        var filter = new RangeFilter();
        for (int period = 0; period < 60; period++)
        {
            filter.Step(period < 30 ? 0.4 : null);
        }

        filter.Step(0.6);

        Assert.Equal((0.6, 0, false), (filter.GapM, filter.RateMS, filter.IsSettled));
    }

    [Fact]
    public void TheRangeFilterMeasuresScatterALittleHighAndSmoothsAsItSays()
    {
        (var filter, var random) = (new RangeFilter(), new Random(1));
        (double Variance, double Square)[] seen =
        [
            .. Enumerable.Range(0, 20_000).Select(_ =>
            {
                filter.Step(Normal.Sample(random, 0.4, 0.002));
                return (filter.VarianceM2 / 4e-6, Math.Pow(filter.GapM - 0.4, 2) / 4e-6);
            }),
        ];

        Assert.InRange(seen.Average(each => each.Variance), 1, 1.5);
        Assert.InRange(seen.Average(each => each.Square), 0.2, RangeFilter.SmoothedShare);
    }

    [Fact]
    public void ARunningMeanIsPlainUntilItIsFull()
    {
        var mean = new RunningMean(2);
        mean.Add(2);
        mean.Add(4);
        Assert.Equal((3, true), (mean.Value, mean.IsFilling));

        mean.Add(9);

        Assert.Equal((6, false), (mean.Value, mean.IsFilling));
    }

    [Fact]
    public void NeitherDriftNorAStepIsScatter()
    {
        var meter = new ScatterMeter();
        for (int at = 0; at <= 100; at++)
        {
            meter.Add((at * 1e-4) + (at == 100 ? 0.5 : 0), 1e-6);
        }

        Assert.InRange(meter.Ratio, 0.1, 0.5);
    }

    [Theory]
    [InlineData(0.005, 1e-3, "gap-stuck")]
    [InlineData(0.005, -1e-3, null)]
    [InlineData(0.0005, 1e-3, null)]
    public void AGapThatStopsAtOnceIsStuckOnlyIfItWasFastAndIsStillDriven(double rateMS, double coilsMS2, string? reason)
    {
        (var detector, var sensors, Diagnosis? fault) = (new SuddenStopDetector(), new SensorPair(1, 2, _ => 0.005), null);
        for (int period = 0; period < 150 && fault is null; period++)
        {
            var range = new AveragedRange(0.4 + (rateMS * 0.1 * Math.Min(period, 100)), 3);
            sensors.Step(range, range, controlled: true);
            detector.Add(range.Metres, coilsMS2);
            fault = detector.Fault(sensors);
        }

        Assert.Equal(reason, fault?.Reason);
    }
}
