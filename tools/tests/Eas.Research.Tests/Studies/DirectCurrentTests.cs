using Eas.Boards;
using Eas.Experiments;
using Eas.Simulator;
using Eas.Studies;

namespace Eas.Research.Tests.Studies;

public class DirectCurrentTests
{
    private const double LimitA = 2.35;

    private static readonly CoilDescription Coil = UnitFactory.Describe(ExperimentSource.Load("paper-6"))[0].Coil;
    private static readonly CurrentSolver Solver = new(Coil, LimitA);

    [Fact]
    public void ThreeCurrentsGiveTheWantedForcesOrTheSameShareOfBoth()
    {
        double[] forcesN = [-0.05, -2e-3, -1e-4, -1e-9, 0, 1e-9, 1e-4, 2e-3, 0.05];
        foreach ((double leftM, double rightM) in new[] { (0.4, 0.4), (0.25, 0.6), (0.46, 0.38) })
        {
            foreach ((double leftN, double rightN) in from left in forcesN from right in forcesN select (left, right))
            {
                (double[] amps, double share) = Solver.Triple(leftM, rightM, leftN, rightN);

                double farN = Push(leftM + rightM, amps[0], amps[2]), size = double.Hypot(leftN, rightN);
                Assert.Equal(share * leftN, Push(leftM, amps[0], amps[1]) + farN, 1e-9 * size);
                Assert.Equal(share * rightN, Push(rightM, amps[1], amps[2]) + farN, 1e-9 * size);
                Assert.InRange(amps.Max(Math.Abs), share < 1 ? LimitA - 1e-9 : 0, LimitA + 1e-9);
                Assert.InRange(share, size < 0.01 ? 1 : 0.01, 1);
            }
        }
    }

    [Theory]
    [InlineData(2e-3, 1e-3)]
    [InlineData(-2e-3, 1e-3)]
    [InlineData(-1e-4, -3e-3)]
    [InlineData(0.024, -0.016)]
    [InlineData(0.05, 0.04)]
    public void NoOtherCurrentsGiveMoreOfTheForcesOrTakeLessPower(double leftN, double rightN)
    {
        // Another way through all exact solutions: the outer pair's force fixes all three products of currents.
        double[][] others =
        [
            .. from step in Enumerable.Range(-20_000, 40_000)
               let farN = (step + 0.5) * Math.Abs(leftN) / 40_000
               let left = (leftN - farN) / Push(0.4, 1, 1)
               let right = (rightN - farN) / Push(0.45, 1, 1)
               let middle = Math.Sqrt(left * right * Push(0.85, 1, 1) / farN)
               where middle > 0
               select new[] { left / middle, middle, right / middle },
        ];
        double share = Math.Min(1, Math.Pow(LimitA / others.Min(amps => amps.Max(Math.Abs)), 2));

        Currents found = Solver.Triple(0.4, 0.45, leftN, rightN);

        Assert.Equal(share, found.Share, 1e-3);
        if (share == 1)
        {
            Assert.Equal(1, Power(found.Amps) / others.Where(amps => amps.Max(Math.Abs) <= LimitA).Min(Power), 2e-3);
        }
    }

    [Theory]
    [InlineData(2e-3)]
    [InlineData(-2e-3)]
    [InlineData(0.5)]
    public void AnOuterUnitSolvesItsOwnProblemExactly(double forceN)
    {
        Currents pair = Solver.Pair(0.4, forceN), alone = Solver.Beside(0.7, 0.4, forceN);

        Assert.Equal(pair.Share * forceN, Push(0.4, pair.Amps[0], pair.Amps[1]), 1e-12);
        Assert.Equal(alone.Share * forceN, Push(0.4, alone.Amps[0], 0.7), 1e-12);
        Assert.Equal((forceN > 0.1, forceN > 0.1), (pair.Share < 1, alone.Share < 1));
    }

    [Fact]
    public void LocalSolversDivergeOnlyWhenTheyDoNotShareASign()
    {
        DirectCurrentStudy study = DirectCurrentStudy.Fly(1, _ => { }, default);

        Assert.Equal(36, study.Cases.Count);
        Assert.All(study.Cases, each => Assert.Equal(
            each.Drive is Drive.ColdStart or Drive.WarmStart ? (false, true) : (true, false),
            (each.Runs[0].Settled, each.Runs[0].Diverged)));
        Assert.All(study.Cases.Chunk(Enum.GetValues<Drive>().Length), drives =>
            Assert.InRange(drives[(int)Drive.Central].Runs[0].SettlingS / drives[(int)Drive.Alternating].Runs[0].SettlingS,
                0.85, 1.15));
    }

    private static double Push(double gapM, double firstA, double secondA) => -CoilForce.Dipoles(Coil, gapM) * firstA * secondA;

    private static double Power(double[] amps) => amps.Sum(each => each * each);
}
