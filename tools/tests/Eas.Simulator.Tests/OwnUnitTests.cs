using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Firmware.Core.Settings;

namespace Eas.Simulator.Tests;

/// <summary>Units that are not as shipped, and not like each other. Only the units themselves tell the ground.</summary>
public sealed class OwnUnitTests
{
    [Theory]
    [InlineData("paper-3", "paper", 40)]
    [InlineData("paper-3", "fast", 30)]
    [InlineData("paper-6", "paper", 90)]
    [InlineData("paper-6", "fast", 30)]
    [InlineData("chain-5", "fast", 70)]
    public void UnlikeUnitsSettleOnTheirGoals(string name, string controller, double seconds)
    {
        Experiment experiment = ExperimentOverrides.Parse(controller).ApplyTo(Flown.Short(name, seconds));
        Flown run = new Flown(experiment, describe: Unlike).Fly();

        Assert.Equal(RunStatus.Completed, run.Outcome.Status);
        Assert.All(experiment.Links.Index(), link => Assert.Equal(link.Item.GoalM!.Value, run.TrueGaps[^1][link.Index], 0.0075));
    }

    // The paper's law asks for an acceleration. With the current to spare, the motion cannot depend on masses or coils.
    [Fact]
    public void ThePapersLawMovesUnlikeUnitsAsItDoesLikeOnes()
    {
        Experiment experiment = Flown.Short("paper-3", 20);
        Flown like = new Flown(experiment, plant: "ideal", plantSet: ["friction_n_s_m=0"]).Fly();
        Flown unlike = new Flown(experiment, plant: "ideal", plantSet: ["friction_n_s_m=0"], describe: Unlike).Fly();

        Assert.All(like.TrueGaps.Zip(unlike.TrueGaps), gaps => Assert.Equal(gaps.First[0], gaps.Second[0], 0.0015));

        // Both ends log the force that the harmonic mean of the masses needs.
        static double MeanN(Flown run, int unit) => run.Rows.Where(row => row.Unit == unit && row.TimeS < 4).Average(row => row.ForceN);
        Assert.All([1, 2], unit => Assert.Equal(2 * 7 / (7 + 3.804), MeanN(unlike, unit) / MeanN(like, unit), 0.1));
    }

    [Fact]
    public void TheTrackKeepsTheCentreOfMassOfUnlikeUnits()
    {
        Experiment pair = ExperimentSource.Load("paper-3");
        UnitDescription[] units = [.. pair.AllUnits().Select(Unlike)];
        var track = new Track(Plant.Ideal(pair) with { FrictionNsPerM = 0, AirForceN = 0, TiltForceN = 0 }, units, [0.5], seed: 1);
        track.Advance(0.1, [0, 1, 0, 0]);

        double forceN = 6e-7 * (500 * Math.PI * 0.1 * 0.1) * (600 * Math.PI * 0.11 * 0.11) / Math.Pow(0.5, 4);
        Assert.Equal(forceN / 3.804 * 0.005, track.PositionsM[0], 1e-12);
        Assert.Equal(-forceN / 7 * 0.005, track.PositionsM[1] - 0.5, 1e-12);
    }

    // Neumann's double integral for the mutual inductance, differentiated by hand.
    [Fact]
    public void UnlikeLoopsPullAsTheIntegralSays()
    {
        double sum = Enumerable.Range(0, 2000).Select(step => double.CosPi(step / 1000.0))
            .Average(cos => cos / Math.Pow((0.05 * 0.05) + (0.2 * 0.2) - (2 * 0.05 * 0.2 * cos) + (0.3 * 0.3), 1.5));
        double pullN = 4e-7 * Math.PI * Math.PI * 100 * 1000 * 0.05 * 0.2 * 0.3 * sum;
        Assert.Equal(1, CoilForce.Loops(new(100, 0.05, 1, 1), new(1000, 0.2, 1, 1), 0.3) / pullN, 1e-9);
    }

    [Fact]
    public void PowerIsThatOfEachUnitsOwnCoil()
    {
        Flown run = new Flown(Flown.Short("paper-1", 4) with { ControlStartS = 0 }, describe: Unlike).Fly();
        double squareA2 = Math.Pow(run.Experiment.Links[0].LeftAmplitudeA, 2);

        Assert.Equal([16, 12], run.Result().Coils.OrderBy(coil => coil.Unit).Select(coil => Math.Round(coil.MeanPowerW * 2 / squareA2, 1)));
    }

    [Theory]
    [InlineData("paper-3", 5)]
    [InlineData("paper-6", 5)]
    [InlineData("paper-6", HardwareRanges.MostCurrentA)]
    [InlineData("chain-5", 5)]
    public void StrongCoilsAreUsedToTheirLimit(string name, double limitA)
    {
        Experiment experiment = Flown.Short(name, 45) with { Controller = ControllerKind.Fast, CurrentLimitA = limitA };
        DescribedUnit[] units = [.. experiment.AllUnits().Select(unit => new DescribedUnit(Strong(unit, limitA), "", IsFinal: true))];
        Flown run = new Flown(experiment with { Described = units }).Fly();

        Assert.Equal(RunStatus.Completed, run.Outcome.Status);
        Assert.InRange(run.PeakA, 0.98 * limitA, 1.005 * limitA);
        Assert.InRange(run.Rows.Max(row => Math.Abs(row.CurrentA)), 0.99 * limitA, 1.16 * limitA);
        Assert.All(experiment.Links.Index(), link => Assert.Equal(link.Item.GoalM!.Value, run.TrueGaps[^1][link.Index], 0.0075));
    }

    // A little of the third harmonic flattens a tone's crest, so the tone itself may pass the limit.
    [Fact]
    public void TheLargestAmplitudeReachesTheLog()
    {
        const double LimitA = HardwareRanges.MostCurrentA;
        Experiment trio = Flown.Short("paper-6", 2);
        Experiment open = trio with
        {
            Controller = ControllerKind.OpenLoop,
            CurrentLimitA = LimitA,
            Links =
            [
                trio.Links[0] with { GoalM = null, FrequencyHz = 10, RightAmplitudeA = 9 },
                trio.Links[1] with { GoalM = null, FrequencyHz = 30, LeftAmplitudeA = 1.5 },
            ],
        };
        Flown run = new Flown(open, describe: unit => Strong(unit, LimitA)).Fly();

        Assert.Equal(LimitA * 2 / Math.Sqrt(3), run.Rows.Max(row => row.CurrentA), 0.005);
    }

    [Fact]
    public void AStrongUnitsBenchSamplesAreNotCutOff()
    {
        var run = new Flown(
            Flown.Short("paper-3", 1), plantSet: ["current_sensor=1"],
            describe: unit => Strong(unit, 5) with { Board = unit.Board with { CurrentSensor = new(0.2, 1.65) } });
        var station = new Ground.Station(new Ground.XBeeLink(run.Rig.Port, run.Rig.RadioMode), 1, 7);

        Assert.Equal(4.8, new Ground.BenchRun(station, 1, [new(10, 4.8)], 4).Drive().Samples.Max(sample => sample.Amps), 0.15);
    }

    [Fact]
    public void LiveGoalsKeepAboveTheLargestMinimumGap()
    {
        var run = new Flown(
            Flown.Short("paper-3", 1), describe: unit => unit with { Limits = unit.Limits with { MinimumGapMetres = 0.15 * unit.Number } });
        Ground.ExperimentRun? ground = null;
        run.Simulation.Prepared += prepared => ground = prepared;
        run.Fly();

        Assert.Equal(0.325, ground!.Goals.Range!.Min);
    }

    [Theory]
    [InlineData(1, 2_475_000)]
    [InlineData(3, 5_000_000)]
    [InlineData(3, 100_000)]
    [InlineData(2, 20_000_000)]
    public void AUnitsSettingsSurviveTheirFile(int number, int fullScaleMicroamps)
    {
        UnitSettings settings = Unlike(UnitCatalog.BuiltIn(number)).ToSettings();
        settings.FullScaleMicroamps = fullScaleMicroamps;
        settings.CurrentLimitMicroamps = Math.Min(fullScaleMicroamps, UnitSettings.MostLimitMicroamps);
        (settings.SclPin, settings.CurrentSensePin, settings.PwmHertz) = (number == 3 ? 19 : 23, 36, 20_000);
        (settings.Sensors[0].Calibrated, settings.Sensors[0].OffsetMicrometres, settings.Sensors[0].SlopeMillionths) = (true, -7, 987_654);

        string text = UnitText.Of(SettingsReader.Describe(settings, UnitCatalog.BuiltIn(1)));
        Assert.Equal(settings.Encode(), UnitCatalog.Parse(text, "unit.toml").ToSettings().Encode());
    }

    private static UnitDescription Unlike(UnitDescription unit) => unit.Number switch
    {
        2 => unit with { MassKilograms = 7, Coil = new(600, 0.11, 12, 0.071) },
        3 => unit with { MassKilograms = 2, Coil = unit.Coil with { Turns = 400 }, Limits = unit.Limits with { CurrentAmps = 2 } },
        _ => unit,
    };

    private static UnitDescription Strong(UnitDescription unit, double limitA) => unit with
    {
        AmpsPerVolt = 0.6,
        SupplyVolts = 90,
        Coil = unit.Coil with { ResistanceOhms = 4, InductanceHenries = 0.03 },
        Limits = unit.Limits with { CurrentAmps = limitA },
    };
}
