using Eas.Space;
using MathNet.Numerics.LinearAlgebra;
using static Eas.Research.Tests.Space.Cases;

namespace Eas.Research.Tests.Space;

public class StabilityTests
{
    [Fact]
    public void TheStiffestModeIsTheLaplaciansLargestEigenvalue() => Connected.ForAll(40, formation =>
    {
        Matrix<double> incidence = Matrix<double>.Build.DenseOfRows(formation.Links.Select(link =>
            formation.Satellites.Select((_, i) => Math.Sqrt(link.AlphaPerS2) * (i == link.Low ? 1 : i == link.High ? -1 : 0))));

        Assert.Equal(1, Stability.StiffestModePerS2(formation) / Math.Pow(incidence.L2Norm(), 2), 1e-3);
    });

    /// <summary>A large ring's top eigenvalues lie closest together, which is hardest for the iteration.</summary>
    [Fact]
    public void TheStiffestModeOfALargeRingIsFoundWithinTheMargin()
    {
        var ring = new Ring(FormationLimits.MaxSatellites, 1, 0.5, 0.5, 0);

        Assert.InRange(Stability.StiffestModePerS2(new Formation(Settings, ring.Satellites(), ring.Links(1))), 4 / 1.0005, 4);
    }

    [Theory]
    [InlineData(0.98)]
    [InlineData(1.02)]
    public void GainsAreRefusedJustWhereTheFlightStopsConverging(double shareOfLimit) => Connected.ForAll(10, formation =>
    {
        double betaS = shareOfLimit * 2 / (Stability.StiffestModePerS2(formation) * Settings.PeriodS);
        Formation tuned = Unlimited(formation, betaS);

        Assert.Equal(shareOfLimit > 1, Stability.Excess(tuned) is not null);
        Assert.Equal(shareOfLimit > 1, Grows(tuned, periods: 150));
    });

    [Theory]
    [InlineData(0.04)]
    [InlineData(0.06)]
    public void DampingMustExceedHalfAPeriod(double betaS)
    {
        var ring = new Ring(3, 1, 0.5, 0.499, 0);
        Formation stiff = Unlimited(new Formation(Settings, ring.Satellites(), ring.Links(2)), betaS);

        Assert.Equal(betaS > 0.05, Stability.DampsEnough(stiff.Settings));
        Assert.Equal(betaS < 0.05, Grows(stiff, periods: 400));
    }

    private static Formation Unlimited(Formation formation, double betaS) =>
        formation.With(settings => settings with { BetaS = betaS, Hardware = settings.Hardware with { CurrentLimitA = 1e9 } });

    /// <summary>Whether the links' peak speed is higher in the last third of a flight than in the first.</summary>
    private static bool Grows(Formation formation, int periods)
    {
        var flight = new Flight(formation);
        List<double> speeds = [];
        while (flight.Period < periods)
        {
            Assert.Null(flight.Step());
            speeds.Add(formation.Links.Max(link => link.Across(flight.Motion.VelocitiesMPerS).Length));
        }

        return speeds.TakeLast(periods / 3).Max() > 1.5 * speeds.Take(periods / 3).Max();
    }
}
