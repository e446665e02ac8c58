using CsCheck;
using Firmware.Core.Control;
using Firmware.Tests.Core;
using Xunit.Abstractions;

namespace Eas.Core.Tests;

public class FilterTests(ITestOutputHelper output)
{
    private const double One = 1 << GapFilter.GainBits;
    private const double T = ReferenceFilter.T;

    // P in 1e-6; the table's L is the predictor's gain, A·L.
    [Theory]
    [InlineData(1.2, 0.2686, 0.2710, 0.5206, 0.2013, 0.1845)]
    [InlineData(2.0, 0.3891, 0.3456, 0.5879, 0.1773, 0.1447)]
    public void TheGainGivesThePapersTable(double v, double p11, double p12, double p22, double l1, double l2)
    {
        const double W = 5;
        GapFilter filter = new((long)(v * 1e6), (long)(W * 1e6));
        (double gap, double rate) = (filter.GapGain / One, filter.RateGain / One);
        double innovation = v / (1 - gap);

        // P₂₂ follows from the off-diagonal entry of the Riccati equation.
        double rateVariance = (gap / T + rate) * rate * innovation - W * T * T / 2;
        double[] found = [gap * innovation, rate * innovation, rateVariance, gap + T * rate, rate];
        Assert.Equal([p11, p12, p22, l1, l2], found.Select(value => Math.Round(value, 4)));
    }

    [Fact]
    public void TheGainSolvesTheRiccatiEquationForAllVariances()
    {
        double worst = 0;
        Permitted.Variances.ForAll(500, variances =>
        {
            GapFilter filter = new(variances.V, variances.W);
            ReferenceFilter reference = new(variances.V / 1e12, variances.W / 1e12);
            worst = Math.Max(worst, Math.Abs(filter.GapGain / One / reference.GapGain - 1));
            worst = Math.Max(worst, Math.Abs(filter.RateGain / One / reference.RateGain - 1));
            Assert.InRange(worst, 0, 0.002);
        });
        output.WriteLine($"Worst relative error of a gain: {worst:E2}");
    }

    [Fact]
    public void TheEstimatesFollowTheReference()
    {
        (double worstGap, double worstRate) = (0, 0);
        Gen.Select(Permitted.Variances, Gen.Int[250_000, 950_000], Gen.Int[-2000, 2000].Array[600]).ForAll(200, sample =>
        {
            ((long v, long w), int middle, int[] noise) = sample;
            GapFilter filter = new(v, w);
            ReferenceFilter reference = new(v / 1e12, w / 1e12);
            Link link = Examples.LinkAt(0);
            link.Fresh = 3;
            for (int period = 0; period < noise.Length; period++)
            {
                link.RangeMicrometres = middle + (int)(20_000 * Math.Cos(period * T / 4)) + noise[period];
                link.AccelerationNanometresPerSecond2 = (long)(-1_250_000 * Math.Cos((period - 0.5) * T / 4));
                filter.Update(link);
                reference.Update(link.RangeMicrometres / 1e6, link.AccelerationNanometresPerSecond2 / 1e9);
                worstGap = Math.Max(worstGap, Math.Abs(link.GapNanometres - reference.Gap * 1e9));
                worstRate = Math.Max(worstRate, Math.Abs(link.RateNanometresPerSecond - reference.Rate * 1e9));
            }

            // A hundredth of the sensor's step of 1 mm, and that in 10 s.
            Assert.InRange(worstGap, 0, 10_000);
            Assert.InRange(worstRate, 0, 1000);
        });
        output.WriteLine($"Worst errors: {worstGap:F0} nm, {worstRate:F0} nm/s");
    }
}
