using Eas.Ground.Watching;
using MathNet.Numerics.Distributions;

namespace Eas.Lab.Tests.Ground.Watching;

public class SensorPairTests
{
    private const double NoisiestM = 0.005;

    private readonly Random random = new(1);
    private readonly SensorPair pair = new(1, 2, _ => NoisiestM);

    [Fact]
    public void TheNoisiestSoundSensorsRaiseNoFaultInAnHour() =>
        Assert.Null(Feed(36_000, _ => (0.41, 0.39), NoisiestM / Math.Sqrt(3), NoisiestM / Math.Sqrt(3)));

    [Theory]
    [InlineData(0.010, 0.010, null)]
    [InlineData(0.010, 0.001, 1)]
    [InlineData(0.003, 0.010, 2)]
    public void ScatterIsFoundAtEitherEndOrBoth(double leftM, double rightM, int? unit)
    {
        Diagnosis? fault = Feed(50, _ => (0.4, 0.4), leftM, rightM, controlled: false);

        Assert.Equal(("sensor-erratic", unit), (fault?.Reason, fault?.Unit));
    }

    [Fact]
    public void AHandThatShakesAGliderIsNoScatter() =>
        Assert.Null(Feed(300, period => (0.4 + (0.02 * Math.Sin(period)), 0.4 + (0.02 * Math.Sin(period))), controlled: false));

    [Theory]
    [InlineData(0.08, 0, "sensors-disagree", 1)]
    [InlineData(0, -0.08, "sensors-disagree", 2)]
    [InlineData(0.08, 0.08, "gap-jumped", null)]
    public void AJumpIsBlamedOnTheEndsThatShowIt(double leftM, double rightM, string reason, int? unit)
    {
        Assert.Null(Feed(50, _ => (0.4, 0.4)));

        Diagnosis? fault = Feed(10, _ => (0.4 + leftM, 0.4 + rightM));

        Assert.Equal((reason, unit), (fault?.Reason, fault?.Unit));
    }

    [Fact]
    public void CreepIsADoubtBeforeItIsAFault()
    {
        Assert.Null(Feed(200, period => (0.4 + (period * 1e-4), 0.4)));
        Assert.Equal("sensors-disagree", pair.Doubt()?.Reason);
        Assert.Equal("sensors-disagree", Feed(120, period => (0.42 + (period * 1e-4), 0.4))?.Reason);
    }

    [Fact]
    public void OneEndAloneStillGivesTheMiddleOfBoth()
    {
        Feed(50, _ => (0.41, 0.39), 0, 0);

        pair.Step(new(0.41, 3), null, controlled: true);

        Assert.Equal(0.4, pair.RangeM, 1e-9);
    }

    // Stops at the first fault.
    private Diagnosis? Feed(
        int periods, Func<int, (double, double)> rangesM, double leftNoiseM = 0.001, double rightNoiseM = 0.001, bool controlled = true)
    {
        for (int period = 0; period < periods && pair.Fault() is null; period++)
        {
            (double leftM, double rightM) = rangesM(period);
            pair.Step(new(Normal.Sample(random, leftM, leftNoiseM), 3), new(Normal.Sample(random, rightM, rightNoiseM), 3), controlled);
        }

        return pair.Fault();
    }
}
