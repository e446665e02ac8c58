using Eas.Runs;

namespace Eas.Simulator.Tests;

/// <summary>Faults under the fast controller, at full current. Unit 1 leads both links, and units 2 and 3 carry.</summary>
public class FastFaultTests
{
    [Theory]
    [InlineData("sensor-no-target:1", "sensor-no-target", 1.5)]
    [InlineData("sensor-spike:2", "sensor-jumped", 1.5)]
    [InlineData("sensor-frozen:3", "sensor-frozen", 1.5)]
    [InlineData("i2c-stuck:1", "bus-stuck", 0.15)]
    [InlineData("radio-silent:1", "unit-silent", 2.05)]
    [InlineData("radio-silent:2", "unit-silent", 2.05)]
    [InlineData("amplifier-fault:3", "amplifier-fault", 0.01)]
    [InlineData("exception:2", "firmware-exception", 0.15)]
    [InlineData("hang:1", "unit-silent", 0.15)]
    [InlineData("reset:2", "unit-restarted", 0.01)]
    public void ALastingFaultSwitchesEveryCoilOff(string fault, string reason, double withinS)
    {
        Flown run = new Flown(FastTests.Fast("paper-6", 8), [$"{fault}@3.072"]).Fly();

        Assert.Equal((RunStatus.Fault, reason, fault[^1] - '0'), (run.Outcome.Status, run.Outcome.Reason, run.Outcome.Unit));
        Assert.InRange(run.PeakA, 2.3, 2.35);
        Assert.All(run.Rig.Units, unit => Assert.Null(unit.Crash));
        Assert.All(run.LastCurrentS, last => Assert.InRange(last.Value, 3, 3.072 + (last.Key == run.Outcome.Unit ? withinS : 3)));
    }

    // While it accelerates, where it turns to braking, and at the goal.
    [Theory]
    [InlineData("sensor-no-target")]
    [InlineData("sensor-spike")]
    [InlineData("sensor-frozen")]
    [InlineData("radio-silent")]
    [InlineData("radio-garbage")]
    public void HalfASecondOfTroubleHardlyMovesTheFormation(string kind)
    {
        Flown clean = new Flown(FastTests.Fast("paper-8", 14)).Fly();
        foreach (string where in new[] { "1@2.03", "all@4.2", "2@10.55" })
        {
            Flown run = new Flown(clean.Experiment, [$"{kind}:{where}+0.5"]).Fly();
            double movedM = run.TrueGaps
                .Zip(clean.TrueGaps, (troubled, calm) => Math.Max(Math.Abs(troubled[0] - calm[0]), Math.Abs(troubled[1] - calm[1])))
                .Max();

            Assert.Equal(Outcome.Completed, run.Outcome);
            Assert.InRange(movedM, 0, 0.003);
        }
    }

    [Fact]
    public void ALeaderThatHearsTheGroundButNotItsCarrierStops()
    {
        var run = new Flown(FastTests.Fast("paper-6", 12));
        run.At(2, () => run.Rig.Ether.Interference = packet =>
            packet.Sender == run.Rig.Unit(3).Radio && packet.Destination == 1 ? null : packet).Fly();

        Assert.Equal(("neighbour-silent", 1), (run.Outcome.Reason, run.Outcome.Unit));
        Assert.InRange(run.LastCurrentS[1], 7.5, 8.3);
        Assert.All(run.LastCurrentS.Values, lastS => Assert.InRange(lastS, 7.5, 9));
    }
}
