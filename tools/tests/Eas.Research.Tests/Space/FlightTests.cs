using CsCheck;
using Eas.Runs;
using Eas.Space;
using static Eas.Research.Tests.Space.Cases;

namespace Eas.Research.Tests.Space;

public class FlightTests
{
    [Theory]
    [InlineData(ForceModel.Averaged, 200)]
    [InlineData(ForceModel.Instantaneous, 20)]
    public void MomentumIsConserved(ForceModel model, int periods) => Connected.ForAll(30, formation =>
    {
        var flight = new Flight(formation.With(settings => settings with { Model = model }));
        (Vector3D momentumNs, Vector3D centreM) = (flight.Motion.MomentumNs, flight.Motion.CentreM);
        while (flight.Period < periods)
        {
            Assert.Null(flight.Step());
        }

        double totalKg = formation.Satellites.Count * Settings.Hardware.MassKg;
        Assert.InRange((flight.Motion.VelocitiesMPerS[0] - formation.Satellites[0].VelocityMPerS).Length, 1e-6, 1);
        AssertNear(momentumNs, flight.Motion.MomentumNs, 1e-14);
        AssertNear(centreM + (flight.TimeS / totalKg * momentumNs), flight.Motion.CentreM, 1e-12);
    });

    [Fact]
    public void AnyConnectedGraphReachesItsGoal() => Connected.ForAll(30, formation =>
    {
        (Outcome outcome, FormationMetrics metrics) =
            formation.With(settings => settings with { DurationS = 600, BetaS = 15 }).Fly();

        Assert.Equal(Outcome.Completed, outcome);
        Assert.InRange(metrics.ShapeErrorM, 0, 1e-5);
    });

    [Fact]
    public void InOnePeriodTheAveragedModelGivesTheInstantaneousKick() => Connected.ForAll(40, formation =>
    {
        (Flight averaged, Flight exact) = BothModels(formation);
        Assert.Equal(averaged.Step(), exact.Step());

        double kick = formation.Satellites.Select((s, i) => (exact.Motion.VelocitiesMPerS[i] - s.VelocityMPerS).Length).Max();
        Assert.All(
            exact.Motion.VelocitiesMPerS.Zip(averaged.Motion.VelocitiesMPerS), v => AssertNear(v.First, v.Second, kick / 1000));
    });

    [Fact]
    public void TheAveragedTetrahedronFollowsTheInstantaneousOneAndCloserWithAShorterPeriod()
    {
        static double GapM(double periodS)
        {
            (Flight averaged, Flight exact) =
                BothModels(BuiltInFormations.Load("tetrahedron").With(settings => settings with { PeriodS = periodS }));
            double gapM = 0;
            while (exact.TimeS < 40)
            {
                Assert.Equal((null, null), (averaged.Step(), exact.Step()));
                gapM = Math.Max(gapM, exact.Motion.PositionsM.Zip(averaged.Motion.PositionsM, (a, b) => (a - b).Length).Max());
            }

            return gapM;
        }

        double gapM = GapM(0.1);
        Assert.InRange(gapM, 0, 0.0005);
        Assert.InRange(gapM / GapM(0.05), 1.8, 2.2);
    }

    [Theory]
    [InlineData("tetrahedron", 40, 10)]
    [InlineData("ring-100", 1500, 1000)]
    public void TheBuiltInFormationsSettleWithinTheirCurrentLimit(string name, double withinS, double notBeforeS)
    {
        Formation formation = BuiltInFormations.Load(name);
        (Outcome outcome, FormationMetrics metrics) = formation.Fly();

        Assert.Equal(Outcome.Completed, outcome);
        Assert.InRange(metrics.ShapeSettlingS!.Value, notBeforeS, withinS);
        Assert.Equal(formation.Settings.Hardware.CurrentLimitA, metrics.PeakCurrentA, 1e-12);
    }

    [Fact]
    public void TheLimitHoldsOnEveryCoilAndShrinksEachForceWithoutTurningIt() => Connected.ForAll(100, formation =>
    {
        Controller Decide(double limitA)
        {
            var controller = new Controller(
                formation.With(s => s with { Hardware = s.Hardware with { CurrentLimitA = limitA } }));
            controller.Update(new Motion(formation));
            return controller;
        }

        (Controller free, Controller limited) = (Decide(1000), Decide(0.05));
        var sumsA = new Vector3D[formation.Satellites.Count];
        foreach ((int i, Link link) in formation.Links.Index())
        {
            Vector3D apartM = link.Across(formation.StartsM());
            Vector3D askedN = free.Amplitudes[i].MeanForceN(apartM);
            Vector3D givenN = limited.Amplitudes[i].MeanForceN(apartM);
            AssertNear(askedN / askedN.Length, givenN / givenN.Length, 1e-12);
            sumsA[link.Low] += limited.Amplitudes[i].LowAm2.Abs() / Settings.Hardware.TurnsAreaM2();
            sumsA[link.High] += limited.Amplitudes[i].HighAm2.Abs() / Settings.Hardware.TurnsAreaM2();
        }

        Assert.All(sumsA, sumA => Assert.Equal(0.05, sumA.Largest, 1e-12));
        Assert.Equal((0, sumsA.Length), (free.Load.LimitedSatellites, limited.Load.LimitedSatellites));
    });

    [Fact]
    public void ASaturatedPairHasThePapersForceAndTheVoltageOfItsCoil()
    {
        var flight = new Flight(Pair(goalM: 5, speedMPerS: 0));
        flight.Step();

        Assert.Equal(0.0066, flight.Motion.VelocitiesMPerS[1].X * 3.804 / 0.1, 0.0001);
        Assert.Equal(2.35 * double.Hypot(16, 2 * Math.PI * 10 * 0.071), flight.Controller.Load.VoltageV, 1e-9);
    }

    [Theory]
    [InlineData(ForceModel.Averaged, -0.1, "collision")]
    [InlineData(ForceModel.Averaged, -10, "collision")]
    [InlineData(ForceModel.Instantaneous, -10, "collision")]
    [InlineData(ForceModel.Averaged, 0.1, "diverged")]
    public void TooFastAStartEndsInAFault(ForceModel model, double speedMPerS, string reason)
    {
        Formation pair = Pair(goalM: 0.5, speedMPerS)
            .With(s => s with { Model = model, Hardware = s.Hardware with { CurrentLimitA = 0.5 } });
        Outcome outcome = pair.Fly().Outcome;

        Assert.Equal((RunStatus.Fault, reason), (outcome.Status, outcome.Reason));
    }

    [Fact]
    public void TheCollisionWatchFindsWhatTryingEveryPairFinds()
    {
        int collisions = 0;
        InCube.Array[12].Select(InCube.Array[12]).ForAll(200, c =>
        {
            Vector3D[] At(int step) => [.. c.Item1.Zip(c.Item2, (start, speed) => (2 * start) + (step * 0.002 * speed))];
            bool Touch(Vector3D[] at) => at.Index().Any(a => at.Take(a.Index).Any(b => (a.Item - b).Length < 0.3));

            var watch = new CollisionWatch(At(0), 0.3);
            int step = 0;
            while (step < 400 && watch.MoveTo(At(step)) is null)
            {
                Assert.False(Touch(At(step++)));
            }

            Assert.Equal(step < 400, step < 400 && Touch(At(step)));
            collisions += step is > 0 and < 400 ? 1 : 0;
        });

        Assert.InRange(collisions, 10, 190);
    }

    private static Formation Pair(double goalM, double speedMPerS) => new(
        Settings,
        [new(Vector3D.Zero), new(new(0.5, 0, 0), new(speedMPerS, 0, 0))],
        [new(0, 1, new(goalM, 0, 0), Settings.AlphaPerS2)]);

    private static (Flight Averaged, Flight Exact) BothModels(Formation formation) =>
        (new(formation), new(formation.With(settings => settings with { Model = ForceModel.Instantaneous })));
}
