using Eas.Analysis.Motion;
using Eas.Experiments;
using Eas.Ground;
using Eas.Ground.Braking;
using Firmware.Core.Control;
using Firmware.Core.Plans;
using Firmware.Core.Settings;
using Link = Firmware.Core.Control.Link;

namespace Eas.Lab.Tests.Ground.Braking;

/// <summary>The brake's forces for a chain of five, from states that are known exactly.</summary>
public class BrakeLawTests
{
    private const double LimitA = 2.33;

    private readonly ChainModel model;
    private readonly Link[] links;
    private readonly CurrentShares shares;
    private readonly BrakeLaw law;

    public BrakeLawTests()
    {
        Experiment chain = ExperimentSource.Load("chain-5");
        FlightPlan plan = PlanCompiler.Compile(chain);
        model = new ChainModel(chain, chain.AllUnits());
        links = [.. Enumerable.Range(1, 4).Select(place => new Link(plan, place, Side.Left))];
        shares = new CurrentShares([.. Enumerable.Repeat(LimitA, 5)], links);
        law = new BrakeLaw(model, shares, [0.25, 0.25, 0.25, 0.25]);
    }

    [Fact]
    public void AnyProductsAreMetInProportionAndWithinEachUnitsLimit()
    {
        var random = new Random(1);
        for (int draw = 0; draw < 500; draw++)
        {
            double[] productsA2 = [.. links.Select(_ => random.Next(5) == 0 ? 0 : Math.Pow(10, (4 * random.NextDouble()) - 3))];
            double[] amps = shares.AmplitudesA(productsA2);
            double share = Math.Min(1, shares.LargestMultiple(productsA2));
            double[] peaksA =
            [
                amps[0], amps[^1],
                .. Enumerable.Range(0, 3).Select(link => new TonePeak(links[link], links[link + 1])
                    .Of((long)(amps[(2 * link) + 1] * 1e6), (long)(amps[(2 * link) + 2] * 1e6)) / 1e6),
            ];

            Assert.All(productsA2, (product, link) => Assert.Equal(share * product, amps[2 * link] * amps[(2 * link) + 1], 1e-9));
            Assert.InRange(peaksA.Max(), share < 1 ? 0.999 * LimitA : 0, 1.001 * LimitA);
        }
    }

    [Fact]
    public void AllGapsSlowInStepAndOneAtRestStaysSo()
    {
        double[] ratesMS = [0.008, 0, -0.004, 0.002];
        double[] accelerations = Accelerations([0.4, 0.35, 0.6, 0.45], ratesMS);

        double perS = accelerations[0] / ratesMS[0];
        Assert.InRange(perS, -1, -0.05);
        Assert.All(accelerations, (acceleration, link) => Assert.Equal(perS * ratesMS[link], acceleration, 1e-9));
    }

    [Fact]
    public void AGapThatIsOutOfRoomDoesNotWaitForAWeakLink()
    {
        // 20 mm/s within the 25 mm that are left need 8 mm/s². In step with the wide link, it would get under 1.
        Assert.InRange(Accelerations([0.29, 0.8, 0.4, 0.4], [-0.02, 0, 0, 0])[0], 0.0079, 0.0081);
        Assert.InRange(Accelerations([0.29, 0.8, 0.4, 0.4], [0.02, 0, 0, 0])[0], -0.001, 0);
    }

    [Fact]
    public void ANarrowGapIsMovedOutGentlyUntilItsCoilsAreProvedAndNotAtTheLastMoment()
    {
        double[] gapsM = [0.26, 0.4, 0.4, 0.4];
        Assert.InRange(Accelerations(gapsM, new double[4], proved: false)[0], 0.0009, 0.0011);
        Assert.InRange(Accelerations(gapsM, new double[4])[0], 0.01, 0.015);
        Assert.Equal(0, Accelerations(gapsM, new double[4], leftS: 4)[0]);
    }

    private double[] Accelerations(double[] gapsM, double[] ratesMS, bool proved = true, double leftS = 14)
    {
        double[] productsA2 = law.Products(new ChainState(gapsM, ratesMS, new double[4], [1, 1, 1, 1], [proved, true, true, true]), leftS);
        double[] forcesN = [.. productsA2.Select((product, link) => product * model.PullNPerA2(link, gapsM[link]))];
        return [.. links.Select(link => model.GapAccelerationMS2(link.Index, forcesN))];
    }
}
