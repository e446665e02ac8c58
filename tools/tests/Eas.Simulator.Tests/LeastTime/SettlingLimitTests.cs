using Eas.Boards;
using Eas.Experiments;
using Eas.Simulator.LeastTime;

namespace Eas.Simulator.Tests.LeastTime;

public class SettlingLimitTests
{
    private static readonly Plant Level = Plant.Bench with { AirForceN = 0, TiltForceN = 0 };

    // An independent optimiser gave these, all multiples of 0.2 s. Each is ours rounded up to one, but for flat tops in paper-6:
    // there it gave 7.6 s, and a test below flies the move in 7.35 s.
    [Theory]
    [InlineData("paper-3", 4.4, 3.4)]
    [InlineData("paper-4", 5.8, 4.6)]
    [InlineData("paper-5", 8.4, 6.6)]
    [InlineData("paper-6", 9.2, 7.4)]
    [InlineData("paper-7", 11.2, 9.0)]
    [InlineData("paper-8", 5.2, 4.2)]
    public void ThePapersMovesAgreeWithAnIndependentOptimiser(string name, double sinesS, double flatS)
    {
        Assert.InRange(Seconds(Load(name, Tones.Sine)), sinesS - 0.2, sinesS);
        Assert.InRange(Seconds(Load(name, Tones.Flat)), flatS - 0.2, flatS + 0.01);
    }

    // Two units can do no better than to push fully and then brake fully, so only the time of the switch has to be found.
    [Theory]
    [InlineData(0.40, 0.45, Tones.Sine)]
    [InlineData(0.50, 0.40, Tones.Sine)]
    [InlineData(0.33, 0.55, Tones.Flat)]
    [InlineData(0.55, 0.33, Tones.Flat)]
    public void TwoUnitsTakeAsLongAsOneSwitchFromPushToBrakeOnTheSimulatorsTrack(double startM, double goalM, Tones tones)
    {
        const double StepS = 0.002;
        Experiment experiment = Load("paper-3", tones);
        ToneShape shape = ToneShape.Of(experiment, 0);
        double fullA2 = Enumerable.Range(0, 1000).Average(sample => Math.Pow(2.35 * shape.At(sample * 1e-4), 2));
        int way = Math.Sign(goalM - startM);
        (double earlyS, double lateS, double enteredS) = (0, 20, 0);
        while (lateS - earlyS > StepS)
        {
            double switchS = (earlyS + lateS) / 2;
            var track = new Track(Level, experiment.AllUnits(), [startM], 1);
            double PastM() => way * (track.GapM(0) - goalM);
            for (double timeS = 0; PastM() < 0.003 && way * (track.GapM(0, inS: 1) - track.GapM(0)) >= 0; timeS += StepS)
            {
                enteredS = PastM() < -0.0075 ? timeS + StepS : enteredS;
                track.Advance(StepS, [0, (timeS < switchS ? -way : way) * fullA2, 0, 0]);
            }

            (earlyS, lateS) = PastM() < 0.003 ? (switchS, lateS) : (earlyS, switchS);
        }

        Assert.Equal(1, SettlingLimit.Of(experiment, [startM], [goalM])!.Seconds / enteredS, 0.003);
    }

    [Theory]
    [InlineData(0.43, 0.47)]
    [InlineData(0.47, 0.43)]
    [InlineData(0.445, 0.455)]
    public void AnEvenForceWithoutFrictionPushesAndThenBrakes(double startM, double goalM)
    {
        (Experiment experiment, double forceN) = EvenForce(startM, goalM, rightKg: 2, frictionNsPerM: 0);
        double acceleration = forceN * ((1 / 6.0) + (1 / 2.0));

        // It stops 3 mm past the goal, which is 10.5 mm into the band. A short move enters the band before it has to brake.
        double travelM = Math.Abs(goalM - startM) + 0.003;
        double expectedS = travelM < 2 * 0.0105
            ? Math.Sqrt(2 * (travelM - 0.0105) / acceleration)
            : (2 * Math.Sqrt(travelM / acceleration)) - Math.Sqrt(2 * 0.0105 / acceleration);

        Assert.Equal(1, Seconds(experiment) / expectedS, 0.003);
    }

    [Fact]
    public void AnEvenForceUnderHeavyFrictionCreepsIntoTheBand()
    {
        (Experiment experiment, double forceN) = EvenForce(0.43, 0.47, rightKg: 6, frictionNsPerM: 10);

        // The gap opens at the terminal speed, after a lag of mass / friction.
        Assert.Equal(1, Seconds(experiment) / ((0.0325 / (2 * forceN / 10)) + (6 / 10.0)), 0.003);
    }

    [Theory]
    [InlineData("paper-5", Tones.Sine)]
    [InlineData("paper-6", Tones.Sine)]
    [InlineData("paper-6", Tones.Flat)]
    [InlineData("paper-7", Tones.Sine)]
    [InlineData("paper-8", Tones.Flat)]
    [InlineData("chain-5", Tones.Sine)]
    public void ItsDrivesSettleTheSimulatorsTrackInThatTimeWithinThePeak(string name, Tones tones)
    {
        const int Parts = 50;
        Experiment experiment = Load(name, tones);
        IReadOnlyList<ToneShape> shapes = ToneShape.AllOf(experiment);
        SettlingLimit limit = SettlingLimit.Of(experiment)!;
        (IReadOnlyList<Link> links, int units) = (experiment.Links, experiment.Units.Count);
        var track = new Track(Level, experiment.AllUnits(), [.. links.Select(link => link.StartM)], 1);
        (double timeS, double outsideS, double overshootM) = (0, 0, 0);
        foreach ((double seconds, double[] drives) in limit.Steps)
        {
            double[] productsA2 = new double[units * units];
            foreach ((int link, double drive) in drives.Index())
            {
                productsA2[(link * units) + link + 1] = drive * shapes[link].Gain * Math.Pow(experiment.CurrentLimitA, 2) / 2;
                double Peak(int sign) => Enumerable.Range(0, 1000).Max(sample => Math.Abs(
                    (sign * drive * shapes[link].At(sample * 1e-4)) + (drives[link - 1] * shapes[link - 1].At(sample * 1e-4))));
                Assert.InRange(link == 0 ? Math.Abs(drive) : Math.Min(Peak(1), Peak(-1)), 0, 1.001);
            }

            for (int part = 0; part < Parts; part++)
            {
                track.Advance(seconds / Parts, productsA2);
                timeS += seconds / Parts;
                double[] pastM =
                    [.. links.Select((link, at) => (track.GapM(at) - link.GoalM!.Value) * Math.Sign(link.GoalM.Value - link.StartM))];
                outsideS = pastM.Min() < -0.0078 ? timeS : outsideS;
                overshootM = Math.Max(overshootM, pastM.Max());
            }
        }

        // The steps' own error is allowed for: 0.3 mm at the band's edge, and 0.5 mm by the end.
        Assert.InRange(outsideS, 0.97 * limit.Seconds, limit.Seconds);
        Assert.InRange(overshootM, 0.002, 0.0035);
        Assert.All(links.Select((_, link) => track.GapM(link, inS: 1) - track.GapM(link)), rate => Assert.InRange(rate, -2e-4, 2e-4));
        Assert.Equal(units > 3, limit.IsBound);
    }

    [Fact]
    public void AWeakCoilUnderHeavyFrictionStillHasALimit()
    {
        Experiment weak = Load("paper-3", Tones.Sine) with { CurrentLimitA = 1.46, Model = new PlantModel { FrictionNsPerM = 2 } };
        CoilDescription coil = weak.UnitAt(0).Coil;

        // The gap creeps at its terminal speed, millimetre by millimetre.
        double creepS = Enumerable.Range(0, 260).Sum(mm => 1e-3 / (CoilForce.MeanPull(coil, coil, 0.5305 + (mm * 1e-3)) * 1.46 * 1.46));
        Assert.Equal(1, SettlingLimit.Of(weak, [0.53], [0.7975])!.Seconds / creepS, 0.005);
    }

    [Fact]
    public void FlatTopsThatCannotReachTheirPeakHaveNoLimit()
    {
        Experiment flat = Load("paper-3", Tones.Flat);
        Assert.Null(SettlingLimit.Of(flat with { Links = [flat.Links[0] with { FrequencyHz = 80 }] }));
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(0.4, 1.5)]
    [InlineData(0.4, double.NaN)]
    public void GoalsThatDoNotFitTheLinksAreRefused(params double[] goalsM) =>
        Assert.Throws<ArgumentException>(() => SettlingLimit.Of(ExperimentSource.Load("paper-6"), [0.4, 0.4], goalsM));

    [Fact]
    public void AMoveWithinTheBandTakesNoTime() =>
        Assert.Equal(0, SettlingLimit.Of(ExperimentSource.Load("paper-6"), [0.4, 0.45], [0.407, 0.45])!.Seconds);

    [Fact]
    public void OpenLoopHasNoLimit() => Assert.Null(SettlingLimit.Of(ExperimentSource.Load("paper-1")));

    [Fact]
    public void ItIsTheSameEachTime() => Assert.Equal(Seconds(ExperimentSource.Load("paper-6")), Seconds(ExperimentSource.Load("paper-6")));

    private static Experiment Load(string name, Tones tones) => new Trial { Name = name, Tones = tones }.Experiment;

    private static double Seconds(Experiment experiment) => SettlingLimit.Of(experiment)!.Seconds;

    // A small coil feels a large one's greatest pull at half its radius. Within 20 mm of there, the pull changes by 0.2 %.
    private static (Experiment Experiment, double ForceN) EvenForce(double startM, double goalM, double rightKg, double frictionNsPerM)
    {
        Experiment paper = ExperimentSource.Load("paper-3");
        (UnitDescription left, UnitDescription right) = (paper.UnitAt(0), paper.UnitAt(1));
        left = left with { MassKilograms = 6, Coil = left.Coil with { RadiusMetres = 0.9 } };
        right = right with { MassKilograms = rightKg, Limits = right.Limits with { CurrentAmps = 1.5 } };
        Experiment experiment = paper with
        {
            Described = [new DescribedUnit(left, "test", IsFinal: true), new DescribedUnit(right, "test", IsFinal: true)],
            Links = [paper.Links[0] with { StartM = startM, GoalM = goalM }],
            Model = new PlantModel { FrictionNsPerM = frictionNsPerM, ForceScale = 0.9 },
        };
        return (experiment, 0.9 * CoilForce.Loops(left.Coil, right.Coil, 0.45) * 2.35 * 1.5 / 2);
    }
}
