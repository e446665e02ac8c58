using Eas.Analysis.Motion;
using Eas.Boards;
using Eas.Experiments;

namespace Eas.Lab.Tests.Analysis.Motion;

public class ChainModelTests
{
    private static readonly Experiment Chain = ExperimentSource.Load("chain-5");

    // Unlike masses show a weight that is taken from the wrong side.
    private static readonly UnitDescription[] Units =
        [.. Chain.AllUnits().Select((unit, place) => unit with { MassKilograms = 1 + (0.7 * place) })];

    [Fact]
    public void EqualSignsPullWithHalfTheLoopsForce()
    {
        Experiment pair = ExperimentSource.Load("paper-3");
        double[] forcesN = new double[1];

        new ChainModel(pair, pair.AllUnits()).LinkForces([2, 1.5], [0.4], forcesN);

        Assert.Equal(-2 * 1.5 * CoilForce.Loops(pair.UnitAt(0).Coil, 0.4) / 2, forcesN[0], 1e-12);
    }

    [Fact]
    public void FlatTopsPullHarderByTheirGain()
    {
        Experiment sine = ExperimentSource.Load("paper-3");
        Experiment flat = sine with { Tones = Tones.Flat };

        double ratio = new ChainModel(flat, flat.AllUnits()).PullNPerA2(0, 0.4) / new ChainModel(sine, sine.AllUnits()).PullNPerA2(0, 0.4);

        Assert.InRange(ratio, 1.1, 2);
        Assert.Equal(ToneShape.Of(flat, 0).Gain, ratio, 1e-12);
    }

    [Fact]
    public void EndsOfDifferentLinksWithOneFrequencyPullAcrossEveryLinkBetween()
    {
        Experiment shared = Chain with { Links = [.. Chain.Links.Select((link, at) => link with { FrequencyHz = at % 2 == 0 ? 10 : 20 })] };
        double[] forcesN = new double[4];

        new ChainModel(shared, Units).LinkForces([1, 0, 0, 0, 1, 0, 0, 0], [0.3, 0.4, 0.5, 0.6], forcesN);

        double pullN = CoilForce.MeanPull(Units[0].Coil, Units[2].Coil, 0.3 + 0.4);
        Assert.Equal([-pullN, -pullN, 0, 0], forcesN);
    }

    [Fact]
    public void OnlyTheForceAcrossALinkMovesItsSpread()
    {
        var model = new ChainModel(Chain, Units);
        double[] forcesN = [0.003, -0.001, 0.004, 0.002];

        Assert.All(Enumerable.Range(0, 4), link => Assert.Equal(
            forcesN[link] * model.SpreadPerNewton(link),
            Enumerable.Range(0, 4).Sum(gap => model.SpreadWeight(link, gap) * model.GapAccelerationMS2(gap, forcesN)),
            1e-12));
    }

    [Fact]
    public void APairMovesTheGapsAsTheLinksThatItCrossesDo()
    {
        var model = new ChainModel(Chain, Units);
        var secondAndFourth = new TonePair(1, 5, 1);

        Assert.All(Enumerable.Range(0, 4), link =>
            Assert.Equal(model.GapAccelerationMS2(link, [0, 1, 1, 0]), model.GapPerNewton(link, secondAndFourth), 1e-12));
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(1.5)]
    public void StepsFollowTheExactMotionUnderDrag(double dragPerS)
    {
        var step = new MotionStep(dragPerS);
        (double positionM, double rateMS) = (0, 0);
        for (int period = 0; period < 50; period++)
        {
            step.Advance(ref positionM, ref rateMS, 0.002);
        }

        double exactMS = 0.002 / dragPerS * (1 - Math.Exp(-5 * dragPerS));
        Assert.Equal(exactMS, rateMS, 1e-7);
        Assert.Equal(((0.002 * 5) - exactMS) / dragPerS, positionM, 1e-6);
    }
}
