using Eas.Analysis.Motion;
using Eas.Ground.Watching;
using MathNet.Numerics.Distributions;

namespace Eas.Lab.Tests.Ground.Watching;

/// <summary>The windows, the hypotheses and the verdicts on a link whose force does not change with its gap.</summary>
public class CoilMonitorTests
{
    // Of two gliders of 3.8 kg.
    private const double PerNewton = 2 / 3.8;

    private static readonly int[] Seeds = [1, 2, 3, 4, 5];

    [Theory]
    [InlineData(0.4, null)]
    [InlineData(2.5, null)]
    [InlineData(0, "no-response")]
    [InlineData(-1, "wrong-way")]
    public void FullForceIsJudgedByWhatItDoes(double scale, string? reason) =>
        Assert.All(Seeds, seed => Assert.Equal(reason, FirstFault(Motion(seed, 12, 0.01, scale), out _)?.Reason));

    [Theory]
    [InlineData(1.2e-3, "off-course")]
    [InlineData(3e-3, "no-response")]
    public void AStandstillIsBlamedOnTheCoilsOnlyIfTheyAreStrong(double forceN, string reason) => Assert.All(Seeds, seed =>
    {
        Assert.Equal(reason, FirstFault(Motion(seed, 40, forceN, scale: 0), out CoilMonitor coils)?.Reason);
        Assert.Equal(reason == "off-course" ? null : reason, coils.Doubt()?.Reason);
    });

    [Fact]
    public void AGapThatStandsStillJustAfterAFastMoveStallsSooner() => Assert.All(Seeds, seed =>
    {
        SpreadSample[] still = [.. Motion(seed, 4.5, 0.005, scale: 0)];

        Assert.Null(FirstFault(still, out _));
        Assert.Equal("no-response", FirstFault([still[0] with { RateMS = 0.02 }, .. still], out _)?.Reason);
    });

    [Fact]
    public void AGapThatTurnsRoundWithinTheNoiseHasNotStalled() => Assert.All(
        Enumerable.Range(1, 30),
        seed => Assert.Null(FirstFault(Motion(seed, 60, 0.75e-3, scale: 0.6, rateMS: -0.007, noiseM: 0.004), out _)));

    [Theory]
    [InlineData(1, false)]
    [InlineData(0, true)]
    public void SlidingAgainstTheForceBlamesTheCoilsOnlyIfItDoesNotSlow(double scale, bool blamed) => Assert.All(Seeds, seed =>
    {
        var coils = new CoilMonitor(openLoop: false);
        foreach (SpreadSample sample in Motion(seed, 7, 0.005, scale, rateMS: -0.02))
        {
            coils.Add(sample, newGoal: false);
        }

        Assert.Equal(blamed, coils.FaultIfLevel() is not null);
    });

    [Theory]
    [InlineData(2.5, 1)]
    [InlineData(-1, -1)]
    public void TheLikelihoodRatioFavoursTheTrueHypothesis(double scale, int sign) => Assert.All(Seeds, seed =>
    {
        SpreadSample[] samples = [.. Motion(seed, 5, 0.01, scale)];
        var window = new MotionWindow(1, samples[0]);
        Array.ForEach(samples, sample => window.Add(sample));

        Assert.True(sign * (window.Broken.Deviance - window.Sound.Deviance) > Thresholds.Stop);
        Assert.Equal((sign > 0, sign < 0), (window.Sound.Fits, window.Broken.Fits));
        Assert.Equal(0.01 * PerNewton * 5 * 5 / 2, window.ExpectedM, 1e-9);
    });

    [Theory]
    [InlineData(2, 0.5, 2, 0.5)]
    [InlineData(-1, 0.5, 0.3, 0.5)]
    [InlineData(2, -3, 2, -1)]
    [InlineData(0, 3, 0.3, 1)]
    public void AHypothesisGivesItsRigThatIsNearestToTheBest(double bestScale, double bestTilt, double scale, double tilt)
    {
        var squaredDistance = new Quadratic((bestScale * bestScale) + (bestTilt * bestTilt), -bestScale, -bestTilt, 1, 0, 1);

        (_, double foundScale, double foundTilt) = Hypothesis.Working(1).Minimise(squaredDistance);

        Assert.Equal(scale, foundScale, 1e-9);
        Assert.Equal(tilt, foundTilt, 1e-9);
    }

    [Fact]
    public void FewWindowsCoverEveryAgeToWithinAFactorOfTwo()
    {
        var history = new MotionHistory();
        foreach (SpreadSample sample in Motion(1, 300, 0, scale: 1))
        {
            history.Add(sample);
        }

        int[] lengths = [.. history.Windows.Select(window => window.Periods).Order()];

        Assert.InRange(lengths.Length, 7, 16);
        Assert.InRange(lengths[0], 15, 20);
        Assert.InRange(lengths[^1], 500, 1005);
        Assert.All(lengths.Zip(lengths.Skip(1)), pair => Assert.InRange(pair.Second, pair.First + 1, 2 * pair.First));
    }

    private static Diagnosis? FirstFault(IEnumerable<SpreadSample> samples, out CoilMonitor coils)
    {
        coils = new CoilMonitor(openLoop: false);
        foreach ((int period, SpreadSample sample) in samples.Index())
        {
            coils.Add(sample, newGoal: period == 0);
            if (coils.Fault() is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    // The coils push with all that they have. The smoothing has seen the gap coast for a while before.
    private static IEnumerable<SpreadSample> Motion(
        int seed, double seconds, double forceN, double scale, double rateMS = 0, double noiseM = 0.001)
    {
        (var random, var filter, double gapM, double coilsMS2) = (new Random(seed), new RangeFilter(), 0.5, forceN * PerNewton);
        for (int period = -50; period < seconds * 10; period++)
        {
            new MotionStep(0).Advance(ref gapM, ref rateMS, period < 0 ? 0 : scale * coilsMS2);
            filter.Step(Normal.Sample(random, gapM, noiseM));
            if (period >= 0)
            {
                yield return new(
                    filter.RangeM, filter.VarianceM2, filter.GapM, Math.Sqrt(RangeFilter.SmoothedShare * filter.VarianceM2), filter.RateMS,
                    coilsMS2, 0, coilsMS2, PerNewton);
            }
        }
    }
}
