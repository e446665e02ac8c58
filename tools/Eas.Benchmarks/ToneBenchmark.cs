using System.Numerics;
using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;
using MathNet.Numerics.Statistics;

namespace Eas.Benchmarks;

/// <summary>Flat tops beside sines, measured on the true coil currents of the full firmware.</summary>
internal static class ToneBenchmark
{
    private const int Seeds = 5;
    private const int HoldingSeeds = 20;
    private const double FullA = ExperimentLimits.MaxCurrentA;
    private const double DriveS = 5;

    private static readonly Tones[] Shapes = [Tones.Sine, Tones.Flat];

    public static void Run(Trial basis)
    {
        Spectrum();
        Forces();
        Voltages();
        Flights(basis with { Controller = basis.Controller ?? "fast" });
    }

    // The units of paper-6 in open loop, with the amplitudes of the four ends from the left. They start far enough apart to move freely.
    private static Trial Steady(Tones tones, double[] amplitudesA, params string[] plant) => new()
    {
        Tones = tones,
        PlantSettings = plant,
        Change = experiment => experiment with
        {
            Controller = ControllerKind.OpenLoop,
            ControlStartS = 0,
            DurationS = DriveS + 2,
            Links =
            [
                .. experiment.Links.Select((link, index) => link with
                {
                    StartM = 0.6,
                    LeftAmplitudeA = amplitudesA[2 * index],
                    RightAmplitudeA = amplitudesA[(2 * index) + 1],
                }),
            ],
        },
    };

    private static CurrentMeter[] Measure(Trial steady) => Trial.OnAllCores(steady.Seeds(Seeds), trial =>
    {
        Simulation simulation = trial.Build();
        var meter = new CurrentMeter(simulation, 1, 1 + DriveS);
        Outcome outcome = simulation.Run(new MetricsSink(trial.Experiment));
        return outcome.Status == RunStatus.Completed ? meter : throw new InvalidOperationException(outcome.Message);
    });

    private static void Spectrum()
    {
        int[] harmonics = [.. Enumerable.Range(1, 14)];
        Trial trial = Steady(Tones.Flat, [FullA, 0, 0, FullA]);
        Simulation simulation = trial.Build();
        var periods = new List<Complex[,]>();
        new ToneMeter(simulation, harmonics).Measured += (_, lines) => periods.Add((Complex[,])lines.Clone());
        simulation.Run(new MetricsSink(trial.Experiment));
        string[] Cells(int place, int link, int index)
        {
            Complex sum = periods.Skip(10).Take((int)(10 * DriveS)).Aggregate(Complex.Zero, (all, lines) => all + lines[place, index]);
            double shapeA = FullA * ToneShape.Of(trial.Experiment, link).LineAt(10 * harmonics[index]).Magnitude;
            return [$"{shapeA:F3}", $"{sum.Magnitude / (10 * DriveS):F3}"];
        }

        Markdown.Header($"Line of a flat top of {FullA} A", "10 Hz: its shape, A", "True, A", "20 Hz: its shape, A", "True, A");
        foreach ((int index, int harmonic) in harmonics.Index())
        {
            Markdown.Row([$"{10 * harmonic} Hz", .. Cells(0, 0, index), .. Cells(2, 1, index)]);
        }
    }

    // The outer units drive in full, and the middle one half on each link. A force goes with the mean product of two currents.
    private static void Forces()
    {
        Markdown.Header(
            "Tones", "Plant", "Force at 10 Hz, of an exact sine's", "At 20 Hz", $"Unlinked, of a linked pair's; worst of {Seeds} seeds");
        Experiment flat = Steady(Tones.Flat, [0, 0, 0, 0]).Experiment;
        Markdown.Row(["flat", "the model", .. ToneShape.AllOf(flat).Select(shape => $"{shape.Gain:F3}"), "0"]);
        foreach (Tones tones in Shapes)
        {
            foreach (string plant in new[] { "cpu_scale=1", $"coil_warming_k={CoilWarmth.LeastRiseK}", "cpu_scale=3" })
            {
                CurrentMeter[] slow = Measure(Steady(tones, [FullA, FullA, 0, FullA], plant));
                CurrentMeter[] quick = Measure(Steady(tones, [FullA, 0, FullA, FullA], plant));
                double Gain(CurrentMeter[] meters, int left) => meters.Average(of => of.MeanProductA2(left, left + 1)) * 2 / FullA / FullA;

                // The middle unit is the busiest, so it is held against a neighbour whose tone it does not drive too.
                double unlinkedA2 = slow.Select(of => of.MeanProductA2(1, 2)).Concat(quick.Select(of => of.MeanProductA2(0, 1)))
                    .Concat(slow.Concat(quick).Select(of => of.MeanProductA2(0, 2))).MaximumAbsolute();
                double linkedA2 = Math.Min(Gain(slow, 0), Gain(quick, 1)) * FullA * FullA / 2;
                Markdown.Row(ToneNames.Of(tones), plant, $"{Gain(slow, 0):F3}", $"{Gain(quick, 1):F3}", $"{unlinkedA2 / linkedA2:P2}");
            }
        }
    }

    private static void Voltages()
    {
        Markdown.Header("Tones", "Coil", "Highest voltage of the shape, V", "Peak true current, A", "Time at the whole supply");
        double[][] mixtures = [[FullA, FullA, 0, FullA], [FullA, 0, FullA, FullA], [FullA, FullA, FullA, FullA], [FullA, FullA, -FullA, 0]];
        foreach (Tones tones in Shapes)
        {
            Experiment experiment = new Trial { Tones = tones }.Experiment;
            UnitDescription unit = experiment.UnitAt(1);
            foreach (double kelvin in new[] { 0, Math.Round(CoilWarmth.RiseK(unit)), CoilWarmth.LeastRiseK })
            {
                CurrentMeter[] meters = [.. mixtures.SelectMany(mixture => Measure(Steady(tones, mixture, $"coil_warming_k={kelvin}")))];
                CoilDescription coil = unit.Coil with { ResistanceOhms = CoilWarmth.Ohms(unit.Coil, kelvin) };
                RigHardware warm = experiment.Hardware with { CoilResistanceOhm = coil.ResistanceOhms };
                double volts = tones == Tones.Flat
                    ? FullA * ToneShape.AllOf(experiment).Max(shape => shape.Top!.PeakOhms(coil))
                    : CoilVoltage.PeakV(experiment with { Hardware = warm }, 1);
                Markdown.Row(
                    ToneNames.Of(tones), $"+{kelvin} K", $"{volts:F1}", $"{meters.Max(meter => meter.PeakA):F4}",
                    $"{meters.Max(meter => meter.ShareAtSupply):P1}");
            }
        }
    }

    private static void Flights(Trial basis)
    {
        Markdown.Header(
            $"{basis.Controller}, {HoldingSeeds} seeds", "Tones", "Holding power W: median", "Mean", "Updates in the worst second",
            "Peak true current, A", "Outer units' force, of a linked pair's", $"In formation at cpu_scale=3, of {Seeds}");
        foreach ((string name, Tones tones) in from number in Enumerable.Range(3, 6) from shape in Shapes select ($"paper-{number}", shape))
        {
            Trial trial = basis with { Name = name, Tones = tones };
            (Score Score, int RateHz, CurrentMeter Currents)[] runs = Trial.OnAllCores(trial.Seeds(HoldingSeeds), Fly);
            Score[] slow = Trial.OnAllCores((trial with { PlantSettings = ["cpu_scale=3"] }).Seeds(Seeds), each => Score.Of(each));
            Markdown.Row(
                name, ToneNames.Of(tones), $"{runs.Select(run => run.Score.PowerW).Median():F2}",
                $"{runs.Average(run => run.Score.PowerW):F2}", $"{runs.Min(run => run.RateHz)}",
                $"{runs.Max(run => run.Currents.PeakA):F4}",
                trial.Experiment.Units.Count < 3 ? "" : $"{runs.Max(run => Math.Abs(run.Currents.Correlation(0, 2))):P2}",
                $"{slow.Count(score => double.IsFinite(score.SettlingS))}");
        }
    }

    private static (Score Score, int RateHz, CurrentMeter Currents) Fly(Trial trial)
    {
        Simulation simulation = trial.Build();
        UpdateMeter[] pins = [.. simulation.Rig.Units.Select(unit => new UpdateMeter(unit))];
        var currents = new CurrentMeter(simulation, 0, trial.Experiment.DurationS);
        var sink = new MetricsSink(trial.Experiment);
        return (Score.Of(trial.Experiment, simulation.Run(sink), sink.Result()), pins.Min(pin => pin.LowestRateHz), currents);
    }
}
