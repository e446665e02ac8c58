using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.Simulator.Tests;

/// <summary>One seed of each experiment against an independent model's medians. The benchmark takes twenty.</summary>
public class PaperTests
{
    [Theory]
    [InlineData("paper-3", "ideal", 17.5, 5.3)]
    [InlineData("paper-3", "bench", 19.5, 5.3)]
    [InlineData("paper-4", "ideal", 17.4, 5.3)]
    [InlineData("paper-4", "bench", 19.1, 5.3)]
    [InlineData("paper-5", "ideal", 31.4, 9.5)]
    [InlineData("paper-5", "bench", 36.5, 10.3)]
    [InlineData("paper-6", "ideal", 43.5, 11.4)]
    [InlineData("paper-6", "bench", 50.8, 13.9)]
    [InlineData("paper-7", "ideal", 44.0, 11.9)]
    [InlineData("paper-7", "bench", 51.7, 16.0)]
    [InlineData("paper-8", "ideal", 14.7, 1.9)]
    [InlineData("paper-8", "bench", 15.5, 4.1)]
    public void ClosedLoopSettlesAsTheReferenceDoes(string name, string plant, double settlingS, double overshootMm)
    {
        Flown run = new Flown(ExperimentSource.Load(name), plant: plant).Fly();

        Assert.Equal(Outcome.Completed, run.Outcome);
        LegMetrics leg = run.Result().Estimate(1, 2)!.Legs[0];
        Assert.InRange(leg.SettlingS!.Value, settlingS * 0.9, settlingS * 1.1);
        Assert.Equal(overshootMm, leg.OvershootM!.Value * 1e3, 2.0);
        Assert.All(run.Result().TrueGaps, gap => Assert.NotNull(gap.Legs[^1].SettlingS));
    }

    [Theory]
    [InlineData("paper-1", "ideal", 0.4354)]
    [InlineData("paper-1", "bench", 0.4548)]
    [InlineData("paper-2", "ideal", 0.5381)]
    [InlineData("paper-2", "bench", 0.5013)]
    public void OpenLoopTravelsAsTheReferenceDoes(string name, string plant, double gapM)
    {
        // Without feedback, air and tilt scatter single runs by millimetres about the median. Still air gives the median.
        Flown run = new Flown(ExperimentSource.Load(name), plant: plant, plantSet: ["air_force_n=0", "tilt_force_n=0"]).Fly();

        Assert.Equal(gapM, run.TrueGaps[^1][0], 0.002);
    }

    [Fact]
    public void UnitsWithNoFrequencyInCommonFeelNoMeanForce()
    {
        static double Travel(double middleA)
        {
            Experiment three = Flown.Short("paper-6", 11);
            Experiment open = three with
            {
                Controller = ControllerKind.OpenLoop,
                Links =
                [
                    three.Links[0] with { LeftAmplitudeA = 1, RightAmplitudeA = -middleA },
                    three.Links[1] with { LeftAmplitudeA = 1 - middleA },
                ],
            };
            List<double[]> gaps = new Flown(open, plant: "ideal").Fly().TrueGaps;
            return Math.Abs(gaps[^1][0] - gaps[0][0]);
        }

        // The same two coils at 1 A: first at 10 and 20 Hz, then both at 10 Hz.
        Assert.InRange(Travel(0), 0, 0.0002);
        Assert.InRange(Travel(1), 0.08, 0.12);
    }

    [Theory]
    [InlineData(0.35, 0.700)]
    [InlineData(0.45, 0.797)]
    [InlineData(0.60, 0.876)]
    public void LoopsPullLessThanDipoles(double gapM, double ratio)
    {
        Boards.CoilDescription coil = Boards.UnitCatalog.BuiltIn(1).Coil;

        Assert.Equal(ratio, CoilForce.Loops(coil, gapM) / CoilForce.Dipoles(coil, gapM), 0.0005);
        Assert.Equal(6.6e-3, CoilForce.Dipoles(coil, 0.5) * 2.35 * 2.35 / 2, 0.1e-3);
    }

    [Theory]
    [InlineData("paper-3", 1.2e-6)]
    [InlineData("paper-6", 2e-6)]
    public void TheIdealPlantsNoiseGivesThePapersVariance(string name, double varianceM2)
    {
        Flown run = new Flown(ExperimentSource.Load(name) with { ControlStartS = 200 }, plant: "ideal").Fly();

        double measured = run.Rows
            .Where(row => row.Unit + row.Neighbor == 3)
            .Average(row => Math.Pow(row.RangeM!.Value - run.TrueGaps[0][0], 2));
        Assert.InRange(measured / varianceM2, 0.9, 1.15);
    }
}
