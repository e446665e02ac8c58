using Eas.Boards;
using Eas.Experiments;
using Eas.Simulator;
using Eas.Studies;

namespace Eas.Research.Tests.Studies;

public class FrictionTests
{
    private static readonly Experiment Pair = ExperimentSource.Load("paper-3");
    private static readonly UnitDescription Unit = UnitFactory.Describe(Pair)[0];
    private static readonly double MassKg = Unit.MassKilograms;

    [Theory]
    [InlineData(0.001, 0.9e-3, 0)]
    [InlineData(0.1, 0.9e-3, 0)]
    [InlineData(0.001, 3e-3, 2e-3)]
    [InlineData(0.1, -3e-3, -2e-3)]
    public void CoulombFrictionHoldsAGliderOrTakesItsShareOfTheForce(double stepS, double forceN, double netN)
    {
        Track track = Tilted(forceN, "friction_coulomb_n=0.001");

        Advance(track, stepS, 10);

        Assert.Equal(0.5 + (netN / MassKg * 10 * 10 / 2), track.PositionsM[1], 1e-10);
    }

    [Theory]
    [InlineData(0.001, 0.3)]
    [InlineData(0.1, 0.3)]
    [InlineData(0.1, 0.05)]
    [InlineData(0.1, 1)]
    public void ASteadyForceEndsInTheSpeedAtWhichSublinearFrictionMatchesIt(double stepS, double exponent)
    {
        Track track = Tilted(0.04, "friction_sublinear_n=0.05", FormattableString.Invariant($"friction_exponent={exponent}"));

        Advance(track, stepS, 30);

        double speed = (track.GapM(0, 1) - track.GapM(0)) / 2;
        Assert.Equal(1, speed / (0.01 * Math.Pow(0.8, 1 / exponent)), 1e-4);
    }

    // With F = c·vᵖ a glider coasts m·v^(2−p) / (c·(2−p)), and Coulomb friction is p = 0.
    [Theory]
    [InlineData(0.001, 0, 1e-9)]
    [InlineData(0.1, 0, 1e-9)]
    [InlineData(0.001, 0.5, 1e-4)]
    [InlineData(0.1, 0.5, 3e-3)]
    [InlineData(0.1, 0.05, 3e-3)]
    public void ACoastingGliderStopsAtTheKnownDistanceAndNeverTurnsRound(double stepS, double exponent, double tolerance)
    {
        NonlinearFriction friction = exponent == 0 ? new() { CoulombN = 1e-3 } : new() { SublinearN = 1e-3, Exponent = exponent };
        (double speed, double distanceM) = (0.01, 0);

        for (int step = 0; step < 90 / stepS; step++)
        {
            (double after, double travelM) = friction.Step(speed, 0, MassKg, stepS);
            Assert.True(after >= 0 && after <= speed && travelM >= 0);
            (speed, distanceM) = (after, distanceM + travelM);
        }

        Assert.Equal(0, speed);
        Assert.Equal(1, distanceM / (MassKg * 0.01 * 0.01 / (1e-3 * (2 - exponent))), tolerance);
    }

    [Fact]
    public void AStrongForceTurnsAGliderRoundWithinAStep()
    {
        // Braking at 4 m/s² takes 0.025 s. The other 0.075 s are at 2 m/s².
        (double velocity, double travelM) = new NonlinearFriction { CoulombN = 1 }.Step(0.1, -3, 1, 0.1);

        Assert.Equal(-0.15, velocity, 1e-12);
        Assert.Equal(0.00125 - 0.005625, travelM, 1e-12);
    }

    [Theory]
    [InlineData("friction_coulomb_n=0.0005")]
    [InlineData("friction_sublinear_n=0.002")]
    public void BothStepSizesAgreeThroughAPushAPullAndAStop(string setting)
    {
        double GapM(double stepS, params string[] settings)
        {
            Track track = Tilted(0, settings);
            Advance(track, stepS, 5, -2);
            Advance(track, stepS, 7, 2);
            Advance(track, stepS, 30);
            Assert.True(track.GapM(0) > Track.ContactGapM + 0.05);
            return track.GapM(0);
        }

        Assert.Equal(GapM(0.001, setting), GapM(0.1, setting), 0.5e-3);
        Assert.True(Math.Abs(GapM(0.1, setting) - GapM(0.1)) > 0.02);
    }

    [Fact]
    public void TheSearchFindsTheFrictionThatMadeItsTargets()
    {
        var law = new FrictionLaw("sublinear", new("friction_sublinear_n", 0.4e-3, 0.6e-3, 4), new("friction_exponent", 0.5, 0, 1));
        Experiment experiment = ExperimentSource.Load("paper-6");
        var flown = new Trial { PlantSettings = law.Settings(1.6e-3, 0.5), Seed = 9 }.Fly();
        HardwareFigure[] targets =
        [
            .. HardwareFigure.Of(experiment).Where(figure => figure.Fitted)
                .Select(figure => figure with { Value = figure.In(flown.Outcome, flown.Metrics) }),
        ];

        FrictionFit fit = FrictionFit.Search(law, targets, Plant.BenchName, 5, _ => { }, default);

        Assert.Equal(1.6e-3, fit.Best.Size);
        Assert.InRange(fit.Best.MisfitS, 0, 2);
    }

    // A force on the right glider, and its opposite on the left.
    private static Track Tilted(double forceN, params string[] settings) => new(
        PlantSetting.ApplyAll(Plant.Ideal(Pair) with { TiltMPerS2 = [2 * forceN / MassKg] }, PlantSetting.Parse(settings)),
        Unit, [0.5], 1);

    private static void Advance(Track track, double stepS, double seconds, double productA2 = 0)
    {
        for (int step = 0; step < Math.Round(seconds / stepS); step++)
        {
            track.Advance(stepS, [0, productA2, 0, 0]);
        }
    }
}
