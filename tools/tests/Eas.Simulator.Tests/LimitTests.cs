using Eas.Experiments;
using Eas.Runs;

namespace Eas.Simulator.Tests;

/// <summary>What the firmware enforces whatever the radio asks for.</summary>
public class LimitTests
{
    [Theory]
    [InlineData("bench")]
    [InlineData("ideal")]
    public void APlanCannotRaiseTheCurrentLimit(string plant)
    {
        // The ground station believes in a supply that would allow it.
        Experiment greedy = OpenLoop(-9, 9, 3) with { CurrentLimitA = 9, Hardware = RigHardware.Shipped with { SupplyV = 200 } };
        Flown run = new Flown(greedy, plant: plant).Fly();

        Assert.InRange(run.PeakA, 2.34, 2.35);
        Assert.All(run.Rows.Where(row => row.TimeS is >= 1 and < 3), row => Assert.True(row.Saturated));
    }

    [Fact]
    public void TheSumOfTwoTonesIsScaledToItsTruePeak()
    {
        Experiment experiment = Flown.Short("paper-6", 2);
        experiment = experiment with
        {
            Controller = ControllerKind.OpenLoop,
            Links = [experiment.Links[0] with { RightAmplitudeA = 2 }, experiment.Links[1] with { LeftAmplitudeA = -2 }],
        };
        Flown run = new Flown(experiment).Fly();

        // sin θ − sin 2θ peaks at 1.7602.
        Assert.InRange(run.PeakA, 2.33, 2.35);
        Assert.Equal(2.35 / 1.7602, Math.Abs(run.Rows.Last(row => row is { Unit: 1, State: TelemetryRow.RunningState }).CurrentA), 0.002);
    }

    [Fact]
    public void FullCurrentEndsWhenOnlyTheReserveForBrakingIsLeft()
    {
        Flown run = new Flown(OpenLoop(-2.35, 2.35, 200), plantSet: ["force_scale=0", "tilt_force_n=0"]).Unwatched().Fly();

        // 44.2 W into 7 kJ that shed 15 W when full reach 93 % after -467 s × ln(1 − 0.93 × 15/44.2) = 177.0 s of control.
        Assert.Equal("coil-hot", run.Outcome.Reason);
        Assert.All(run.LastCurrentS.Values, lastS => Assert.InRange(lastS, 177.5, 179));
    }

    [Theory]
    [InlineData("bench", 1.0, 1)]
    [InlineData("bench", 2.35, 1)]
    [InlineData("bench", 2.35, -1)]
    [InlineData("ideal", 2.35, 1)]
    public void UnitsPulledTogetherAreBrakedOutsideTheMinimumGap(string plant, double amps, int sign)
    {
        Flown run = new Flown(OpenLoop(sign * amps, sign * amps, 60), plant: plant).Fly();

        Assert.Equal("too-close", run.Outcome.Reason);
        Assert.InRange(run.TrueGaps.Min(gaps => gaps[0]), 0.25, 0.33);
    }

    [Theory]
    [InlineData(1e-3, 1e-10)]
    [InlineData(1e-8, 1e-2)]
    public void AnExperimentsFilterSettingsCannotBluntTheGuard(double measurementVariance, double disturbanceVariance)
    {
        Flown run = new Flown(OpenLoop(2.35, 2.35, 60) with { Filter = new Filter(40, measurementVariance, disturbanceVariance) }).Fly();

        Assert.Equal("too-close", run.Outcome.Reason);
        Assert.InRange(run.TrueGaps.Min(gaps => gaps[0]), 0.25, 0.33);
    }

    private static Experiment OpenLoop(double left, double right, double seconds)
    {
        Experiment experiment = Flown.Short("paper-1", seconds);
        return experiment with { Links = [experiment.Links[0] with { LeftAmplitudeA = left, RightAmplitudeA = right }] };
    }
}
