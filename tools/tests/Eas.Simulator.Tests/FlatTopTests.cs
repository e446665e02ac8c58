using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Maths;
using Firmware.Core.Output;
using Firmware.Core.Plans;

namespace Eas.Simulator.Tests;

public class FlatTopTests
{
    // The oracle is R·i + L·di/dt on the firmware's own table, for both units of a link, cold and at their warmest.
    [Fact]
    public void WhateverTheUnitsTheFirmwaresShapeStaysWithinBothSuppliesAndHasTheModelsGain()
    {
        var draw = new Random(1);
        double Between(double low, double high) => Math.Round(low * Math.Pow(high / low, draw.NextDouble()), 3);
        DescribedUnit Unit(int number) => new(
            UnitCatalog.Shipped(number) with
            {
                SupplyVolts = Between(24, 90),
                Coil = new(500, 0.1, Between(2, 30), Between(0.005, 0.3)),
                Limits = new(Between(0.3, 2.35), 0.25, 15, Math.Round(Between(1000, 30_000))),
            },
            "drawn", IsFinal: true);

        int flown = 0;
        for (int pair = 0; pair < 300; pair++)
        {
            Experiment experiment = Flat("paper-3", "paper", 10) with { Described = [Unit(1), Unit(2)] };
            experiment = experiment with { Links = [experiment.Links[0] with { FrequencyHz = 10 * draw.Next(1, 9) }] };
            ToneShape shape = ToneShape.Of(experiment, 0);
            if (!shape.ReachesPeak)
            {
                Assert.Contains("current_limit_a", Assert.Throws<InputException>(() => PlanCompiler.Compile(experiment)).Message);
                experiment = experiment with { CurrentLimitA = CoilVoltage.HighestCurrentA(experiment) };
                shape = ToneShape.Of(experiment, 0);
            }
            else
            {
                flown++;
            }

            byte[] bytes = PlanCompiler.Compile(experiment).Encode();
            FlightPlan plan = FlightPlan.Decode([.. bytes, .. new byte[FlightPlan.LongestEncoding]], bytes.Length)!;
            double[] table = [.. FlatTable.Of(plan.Links[0]).Select(entry => entry / (double)(1 << Sine.Bits))];
            double stepS = 1 / shape.FrequencyHz / table.Length;
            Assert.InRange(table.Select((value, index) => Math.Abs(value - shape.At(index * stepS))).Max(), 0, 2e-4);
            Assert.Equal(shape.Gain, 2 * table.Average(value => value * value), 0.001);
            Assert.Equal(shape.Gain, ToneGain.Of(plan.Links[0]) / (double)ToneGain.OfSine, 0.005);
            foreach (UnitDescription unit in experiment.AllUnits())
            {
                double Volts(double ohms) => Math.Min(experiment.CurrentLimitA, unit.Limits.CurrentAmps) * table
                    .Zip(table.Skip(1), (from, to) => (ohms * (from + to) / 2) + (unit.Coil.InductanceHenries * (to - from) / stepS)).Max();
                Assert.InRange(Volts(unit.Coil.ResistanceOhms) / unit.SupplyVolts, 0, 0.96);
                Assert.InRange(Volts(CoilWarmth.WarmestOhms(unit)) / unit.SupplyVolts, 0, 1.01);
                Assert.True(Controller.Create(plan, unit.ToSettings()).WithinSupply);
            }
        }

        Assert.InRange(flown, 50, 250);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    public void TheTrueCurrentsGiveTheGainAndLeaveUnlinkedUnitsAlone(double kelvin)
    {
        Experiment trio = Flat("paper-6", "paper", 5) with { Controller = ControllerKind.OpenLoop };
        trio = trio with
        {
            Links = [.. trio.Links.Select(link => link with { StartM = 0.6, LeftAmplitudeA = 2.35, RightAmplitudeA = -2.35 })],
        };
        var run = new Flown(trio, plantSet: [$"coil_warming_k={kelvin}"]);
        var meter = new CurrentMeter(run.Simulation, 2, 5);
        Assert.Equal(Outcome.Completed, run.Fly().Outcome);

        // The middle unit has half of the limit for each tone.
        const double SineA2 = -2.35 * 2.35 / 4;
        Assert.InRange(meter.MeanProductA2(0, 1) / SineA2, 1.76, 1.8);
        Assert.InRange(meter.MeanProductA2(1, 2) / SineA2, 1.55, 1.6);
        Assert.InRange(meter.Correlation(0, 2), -0.01, 0.01);
        Assert.InRange(run.PeakA, 2.34, 2.35);
        Assert.Equal(16 * meter.MeanProductA2(1, 1) * 0.8, run.Result().Coils.Single(coil => coil.Unit == 1).MeanPowerW, 0.8);
    }

    [Theory]
    [InlineData("paper", 1, 0.9, 1.1)]
    [InlineData("fast", 1, 0.6, 0.92)]
    [InlineData("fast", 3, 0.6, 1)]
    public void ThePapersLawKeepsItsForcesAndTheFastOneGainsTime(string controller, double cpuScale, double least, double most)
    {
        double SettlingS(Tones tones)
        {
            Experiment experiment = Flat("paper-4", controller, 25) with { Tones = tones };
            Flown run = new Flown(experiment, plantSet: [$"cpu_scale={cpuScale}"]).Fly();
            return Score.Of(experiment, run.Outcome, run.Result()).SettlingS;
        }

        Assert.InRange(SettlingS(Tones.Flat) / SettlingS(Tones.Sine), least, most);
    }

    [Fact]
    public void TheAveragedModelMovesAsTheFullFirmwareDoes()
    {
        Experiment experiment = Flat("paper-2", "open-loop", 12);
        var averaged = new MetricsSink(experiment);
        new AveragedRun(experiment, Plant.Named("ideal", experiment), 1).Run(averaged);
        double TravelM(MetricsSink run) => run.Result().TrueGaps[0].Legs[0].FinalGapM!.Value - experiment.Links[0].StartM;

        Assert.InRange(TravelM(new Flown(experiment, plant: "ideal").Fly()) / TravelM(averaged), 0.98, 1.01);
    }

    [Theory]
    [InlineData("coil-reversed:1@0")]
    [InlineData("coil-open:2@0")]
    public void TheWatchBlamesACoilAsItDoesWithSines(string fault)
    {
        Outcome Ending(Tones tones) => new Flown(Flat("paper-3", "fast", 30) with { Tones = tones }, [fault]).Fly().Outcome;
        Outcome flat = Ending(Tones.Flat);

        Assert.Equal((RunStatus.Fault, Ending(Tones.Sine).Reason), (flat.Status, flat.Reason));
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("fast")]
    public void AUnitsOtherLinkCannotPushItThroughTheMinimumGap(string controller)
    {
        Flown run = new Flown(ExperimentOverrides.Parse(null, "0.28,0.28", "1.0,0.28").ApplyTo(Flat("paper-6", controller, 40))).Fly();

        Assert.InRange(run.TrueGaps.Min(gaps => gaps[1]), 0.25, 0.28);
    }

    private static Experiment Flat(string name, string controller, double seconds) =>
        (ExperimentOverrides.Parse(controller) with { Tones = Tones.Flat }).ApplyTo(Flown.Short(name, seconds));
}
