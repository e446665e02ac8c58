using CsCheck;
using Eas.Boards;
using Eas.Space;
using MathNet.Numerics.Integration;
using static Eas.Research.Tests.Space.Cases;

namespace Eas.Research.Tests.Space;

/// <summary>The dipole force, and the paper's Proposition 1: only a shared tone leaves a mean force.</summary>
public class ForceTests
{
    [Fact]
    public void OnALineTheForceIsThatOfTheTrack()
    {
        var oneAmp = new Vector3D(Settings.Hardware.TurnsAreaM2(), 0, 0);
        double pullN = CoilForce.Dipoles(UnitCatalog.BuiltIn(1).Coil, 0.5);

        AssertNear(new Vector3D(-pullN, 0, 0), Dipoles.ForceN(new Vector3D(0.5, 0, 0), oneAmp, oneAmp), 1e-15);
    }

    [Fact]
    public void TheForceIsTheSlopeOfTheFieldsEnergyAndHasAnEqualReaction() =>
        Gen.Select(Direction, InCube, InCube, Direction).ForAll(1000, c =>
        {
            (Vector3D apartM, Vector3D own, Vector3D other, Vector3D way) = c;
            double EnergyJ(Vector3D at) =>
                1e-7 * (own.Dot(other) - (3 * own.Dot(at) * other.Dot(at) / at.Dot(at))) / Math.Pow(at.Length, 3);

            Vector3D forceN = Dipoles.ForceN(apartM, own, other);
            Assert.Equal((EnergyJ(apartM - (1e-5 * way)) - EnergyJ(apartM + (1e-5 * way))) / 2e-5, forceN.Dot(way), 1e-14);
            AssertNear(-forceN, Dipoles.ForceN(-apartM, other, own), 1e-20);
        });

    /// <summary>The tones' own directions: any, along the link, across it, nearly across it, or none.</summary>
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(1e-12, 1)]
    [InlineData(0, 0)]
    public void OverAPeriodOnlyTheSharedToneLeavesAForce(double along, double sideways) =>
        Gen.Select(Axes, Share.Array[4], InCube.Array[4], Gen.Shuffle(Enumerable.Range(1, 12).ToArray())).ForAll(60, c =>
        {
            ((Vector3D apartM, Vector3D across), double[] parts, Vector3D[] others, int[] cycles) = c;
            Vector3D own = (along * parts[0] * apartM) + (sideways * parts[1] * across);
            Vector3D other = (along * parts[2] * apartM) + (sideways * parts[3] * (across + Cross(apartM, across)));
            double Wave(int tone, double time) => Math.Sin(2 * Math.PI * cycles[tone] * time);
            Vector3D ForceN(double time) => Dipoles.ForceN(
                apartM,
                (Wave(0, time) * own) + (Wave(1, time) * others[0]) + (Wave(2, time) * others[1]),
                (Wave(0, time) * other) + (Wave(3, time) * others[2]) + (Wave(4, time) * others[3]));
            double Mean(Func<Vector3D, double> part) => GaussLegendreRule.Integrate(time => part(ForceN(time)), 7, 8, 128);

            AssertNear(new(Mean(f => f.X), Mean(f => f.Y), Mean(f => f.Z)), Dipoles.MeanForceN(apartM, own, other), 1e-18);
        });
}
