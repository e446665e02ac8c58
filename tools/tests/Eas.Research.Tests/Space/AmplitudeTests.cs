using CsCheck;
using Eas.Space;
using static Eas.Research.Tests.Space.Cases;

namespace Eas.Research.Tests.Space;

/// <summary>The paper's Proposition 2: the pair of amplitudes gives the force that was asked for.</summary>
public class AmplitudeTests
{
    private const int Count = 3000;
    private const double Rounding = 1e-14;

    private static readonly Gen<double> DistanceM = PowerOfTen(-2, 3);
    private static readonly Gen<double> SizeN = PowerOfTen(-200, 3).Select(Gen.Bool, (size, pull) => pull ? -size : size);
    private static readonly Vector3D OnX = new(0.5, 0, 0);

    [Fact]
    public void AnyForceIsMet() => Gen.Select(Direction, DistanceM, Direction, SizeN)
        .ForAll(Count, c => AssertMet(c.Item2 * c.Item1, c.Item4 * c.Item3));

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void ParallelAndPerpendicularForcesAreMet(double along, double sideways)
    {
        Gen.Select(Axes, DistanceM, SizeN).ForAll(Count, c =>
            AssertMet(c.Item2 * c.Item1.Along, c.Item3 * ((along * c.Item1.Along) + (sideways * c.Item1.Sideways))));

        // On the axes of the frame the products are exactly zero, and not merely small.
        DistanceM.Select(SizeN).ForAll(Count, c => AssertMet(new(c.Item1, 0, 0), c.Item2 * new Vector3D(along, 0, sideways)));
    }

    [Fact]
    public void NearlyPerpendicularAndNearlyParallelForcesAreMet() =>
        Gen.Select(Axes, DistanceM, SizeN, PowerOfTen(-20, -1)).ForAll(Count, c =>
        {
            ((Vector3D along, Vector3D sideways), double distanceM, double sizeN, double angle) = c;
            AssertMet(distanceM * along, sizeN * (sideways + (angle * along)));
            AssertMet(distanceM * along, sizeN * (along + (angle * sideways)));
        });

    [Fact]
    public void NoForceTakesNoCurrent() => Direction.Select(DistanceM)
        .ForAll(100, c => Assert.Equal(default, AmplitudePair.For(c.Item2 * c.Item1, Vector3D.Zero)));

    [Fact]
    public void AwayFromTheSpecialCasesThePairIsThePapers() => Direction.Select(Direction)
        .Where(c => Math.Abs(c.Item1.Dot(c.Item2)) is > 0.01 and < 0.99)
        .ForAll(Count, c =>
        {
            AmplitudePair printed = PrintedPair.For(c.Item1, c.Item2);
            AmplitudePair ours = AmplitudePair.For(c.Item1, c.Item2);
            AssertNear(printed.LowAm2, ours.LowAm2, 1e-12 * printed.LowAm2.Length);
            AssertNear(printed.HighAm2, ours.HighAm2, 1e-12 * printed.HighAm2.Length);
        });

    [Fact]
    public void TheHighEndsOwnArgumentsReverseTheForce() => Direction.Select(Direction).ForAll(Count, c =>
    {
        (Vector3D apartM, Vector3D forceN) = c;
        var pair = new AmplitudePair(PrintedPair.For(apartM, forceN).LowAm2, PrintedPair.For(-apartM, -forceN).HighAm2);
        AssertNear(-forceN, pair.MeanForceN(apartM), 1e-6);
    });

    [Fact]
    public void NearTheAxisThePrintedFormulaLosesTheSidewaysForce()
    {
        var forceN = new Vector3D(1e-3, 1e-12, 0);

        Assert.Equal(0, PrintedPair.For(OnX, forceN).MeanForceN(OnX).Y);
        Assert.Equal(forceN.Y, AmplitudePair.For(OnX, forceN).MeanForceN(OnX).Y, forceN.Y * Rounding);
    }

    [Fact]
    public void OnTheAxisRoundingCanMakeThePrintedFormulaNotANumber()
    {
        int failures = 0;
        Direction.ForAll(1000, axis => failures += double.IsNaN(PrintedPair.For(0.45 * axis, 1e-3 * axis).LowAm2.X) ? 1 : 0);

        Assert.InRange(failures, 50, 500);
    }

    [Fact]
    public void AtRightAnglesThePapersOwnCaseGivesTheSameForceForTheSameHeat()
    {
        static double Heat(AmplitudePair pair) => pair.LowAm2.Dot(pair.LowAm2) + pair.HighAm2.Dot(pair.HighAm2);

        var forceN = new Vector3D(0, 1e-3, 0);
        AmplitudePair printed = PrintedPair.For(OnX, forceN);

        AssertNear(forceN, printed.MeanForceN(OnX), 1e-3 * Rounding);
        Assert.Equal(1, Heat(AmplitudePair.For(OnX, forceN)) / Heat(printed), Rounding);
    }

    [Fact]
    public void EndsThatFallOnEitherSideOfTheRightAnglePushAlongTheLinkInstead()
    {
        AmplitudePair push = PrintedPair.For(OnX, new Vector3D(1e-15, 1e-3, 0));
        AmplitudePair pull = PrintedPair.For(OnX, new Vector3D(-1e-15, 1e-3, 0));

        AssertNear(new Vector3D(Math.Sqrt(2) * 1e-3, 0, 0), new AmplitudePair(push.LowAm2, pull.HighAm2).MeanForceN(OnX), 1e-12);
    }

    private static void AssertMet(Vector3D apartM, Vector3D forceN) =>
        AssertNear(forceN, AmplitudePair.For(apartM, forceN).MeanForceN(apartM), Rounding * forceN.Largest);
}
