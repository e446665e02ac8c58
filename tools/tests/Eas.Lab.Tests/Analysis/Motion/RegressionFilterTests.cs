using Eas.Analysis.Motion;
using MathNet.Numerics.Distributions;

namespace Eas.Lab.Tests.Analysis.Motion;

public class RegressionFilterTests
{
    [Fact]
    public void ItsEstimatesAreUnbiasedAndAsCertainAsItSays()
    {
        double[] deviations = [.. Enumerable.Range(1, 400).Select(ErrorInDeviations)];

        Assert.Equal(0, deviations.Average(), 0.2);
        Assert.Equal(1, deviations.Average(each => each * each), 0.25);
    }

    // Fits a force's scale of 1.7 and one of two sensors' offset, under gusts and drag.
    private static double ErrorInDeviations(int seed)
    {
        (var random, var filter, double gapM, double rateMS) = (new Random(seed), new RegressionFilter(2, 0.3, 0, 0), 0, 0);
        for (int period = 0; period < 100; period++)
        {
            double inputMS2 = period / 25 % 2 == 0 ? 0.002 : -0.002;
            new MotionStep(0.3).Advance(ref gapM, ref rateMS, (1.7 * inputMS2) + Normal.Sample(random, 0, 1e-3));
            filter.Predict([inputMS2, 0], 1e-6);
            filter.Measure(Normal.Sample(random, gapM, 0.001), 1e-6);
            filter.Measure(Normal.Sample(random, gapM + 0.02, 0.001), 1e-6, offsetColumn: 2);
        }

        double Reduced(int one, int other) => filter.Sum(one, other) - (filter.Sum(one, 2) * filter.Sum(other, 2) / filter.Sum(2, 2));
        return ((-Reduced(0, 1) / Reduced(1, 1)) - 1.7) * Math.Sqrt(Reduced(1, 1));
    }
}
