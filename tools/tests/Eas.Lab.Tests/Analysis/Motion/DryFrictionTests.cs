using Eas.Analysis.Motion;
using MathNet.Numerics.Distributions;

namespace Eas.Lab.Tests.Analysis.Motion;

public class DryFrictionTests
{
    [Theory]
    [InlineData(5, 0.1)]
    [InlineData(-0.2, 0.1)]
    [InlineData(0.9, 0.5)]
    [InlineData(-2, 4)]
    public void TheMomentsAreThoseOfManyGliders(double velocity, double deviation)
    {
        const int Count = 20_000;
        double[] velocities = [.. Enumerable.Range(0, Count).Select(n => Normal.InvCDF(velocity, deviation, (n + 0.5) / Count))];
        static double Loss(double own) => Math.Clamp(own, -1, 1);

        var friction = DryFriction.Of(velocity, deviation * deviation, 1);

        Assert.Equal(velocities.Average(Loss), friction.LossMS, 1e-3);
        Assert.Equal(velocities.Count(own => Math.Abs(own) < 1) / (double)Count, friction.StopChance, 1e-3);
        Assert.Equal(
            velocities.Average(own => Math.Pow(Loss(own) - friction.LossMS - (friction.StopChance * (own - velocity)), 2)),
            friction.RestVariance,
            1e-3);
    }
}
