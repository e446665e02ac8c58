using System.Numerics;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;
using Eas.VirtualBoard;
using MathNet.Numerics.Statistics;

namespace Eas.Benchmarks;

/// <summary>The timing targets, for the middle unit of paper-6, measured on its PWM pin and its true coil current.</summary>
internal static class TimingBenchmark
{
    private const int Middle = 1;
    private const int Seeds = 5;

    // Below these the PWM's 1.2 mA steps, and the other tone's changes, hide what is to be measured.
    private const double SmallestForAmplitudeA = 0.3;
    private const double SmallestForPhaseA = 0.1;

    public static void Run(Trial basis)
    {
        var errors = new List<double>();
        var meters = new List<UpdateMeter>();
        var instructions = new List<double>();
        (int missed, int collection) = (0, 0);
        foreach (int seed in Enumerable.Range(1, Seeds))
        {
            Trial trial = basis with { Seed = seed };
            Simulation simulation = trial.Build();
            meters.Add(new UpdateMeter(simulation.Rig.Units[Middle]));
            CountInstructions(simulation, instructions.Add);
            var commands = new Dictionary<(int Period, int Tone), double>();
            var measured = new List<double[]>();
            new ToneMeter(simulation, 1, 2).Measured += (_, tones) =>
                measured.Add([tones[Middle, 0].Magnitude, tones[Middle, 1].Magnitude]);
            simulation.Run(new TelemetryWatch(trial.Experiment, row =>
            {
                commands[((int)Math.Round(row.TimeS / Experiment.PeriodS), row.Neighbor - 2)] = Math.Abs(row.CurrentA);
                (missed, collection) = (Math.Max(missed, row.MissedPeriods), Math.Max(collection, row.CollectionUs));
            }));
            errors.AddRange(commands.Where(command => command.Value >= SmallestForAmplitudeA && command.Key.Period < measured.Count)
                .Select(command => (measured[command.Key.Period][command.Key.Tone] / command.Value) - 1));
        }

        Markdown.Header("Figure", "Measured");
        Markdown.Row("PWM updates in the worst second", $"{meters.Min(meter => meter.LowestRateHz)}");
        Markdown.Row("The same for the slowest unit of chain-5", $"{ChainRateHz(basis)}");
        Markdown.Row("IL instructions a period, without the libraries'", $"{instructions.Mean():F0}");
        Markdown.Row("Longest gap", $"{meters.Max(meter => meter.LongestGapS) * 1e3:F2} ms");
        Markdown.Row("Longest collection", $"{collection / 1e3:F2} ms");
        Markdown.Row("Missed periods", $"{missed}");
        Markdown.Row(
            $"Amplitude error, {errors.Count} tones of single periods",
            $"mean {errors.Mean():P2}, 99 % within {errors.Select(Math.Abs).Percentile(99):P2}, worst {errors.MaximumAbsolute():P2}");
        Markdown.Row("20 Hz in a 10 Hz command", Crosstalk(basis, driven: 0));
        Markdown.Row("10 Hz in a 20 Hz command", Crosstalk(basis, driven: 1));
    }

    /// <summary>An hour with the clocks at ±50 ppm and 20 % radio loss.</summary>
    public static void RunHour(Trial basis)
    {
        Trial trial = basis with
        {
            PlantSettings = ["clock_ppm=50", "clock_extremes=1", "radio_loss=0.2"],
            Change = experiment => experiment with { DurationS = 3600 },
        };
        Simulation simulation = trial.Build();
        var updates = new UpdateMeter(simulation.Rig.Units[Middle]);
        var degrees = new List<double>();
        new ToneMeter(simulation, 2).Measured += (_, tones) =>
        {
            // The amplitudes' signs are the controller's, so the difference is taken modulo 180°.
            (Complex middle, Complex right) = (tones[Middle, 0], tones[Middle + 1, 0]);
            if (Math.Min(middle.Magnitude, right.Magnitude) >= SmallestForPhaseA)
            {
                degrees.Add(Math.Abs(double.RadiansToDegrees(Math.IEEERemainder(middle.Phase - right.Phase, Math.PI))));
            }
        };
        (int least, int most, int missed) = (int.MaxValue, 0, 0);
        Outcome outcome = simulation.Run(new TelemetryWatch(trial.Experiment, row =>
        {
            int live = Costs.HeapBytes - row.FreeHeapBytes;
            (least, most, missed) = (Math.Min(least, live), Math.Max(most, live), row.MissedPeriods);
        }));

        Markdown.Header("Figure", "Measured");
        Markdown.Row("Outcome", $"{outcome.Status} {outcome.Reason}");
        Markdown.Row(
            $"Phase at 20 Hz, {degrees.Count} periods",
            $"{degrees.Count(angle => angle <= 5) / (double)degrees.Count:P2} within 5°, "
            + $"99 % within {degrees.Percentile(99):F2}°, worst {degrees.Max():F2}°");
        Markdown.Row("Live heap, least and most", $"{least} and {most} bytes");
        Markdown.Row("Worst second, longest gap, missed periods", $"{updates.LowestRateHz}, {updates.LongestGapS * 1e3:F2} ms, {missed}");
    }

    // Over the ten seconds in which control starts and the gaps move.
    private static void CountInstructions(Simulation simulation, Action<double> perPeriod) => simulation.StartScheduled += origin =>
    {
        Processor processor = simulation.Rig.Units[Middle].Board.Processor;
        long before = 0;
        simulation.Rig.At(origin + (5 * Nanoseconds.Second), () => before = processor.Instructions);
        simulation.Rig.At(origin + (15 * Nanoseconds.Second), () => perPeriod((processor.Instructions - before) / 100.0));
    };

    private static int ChainRateHz(Trial basis) => (basis with { Name = "chain-5" }).Seeds(Seeds).Min(trial =>
    {
        Simulation simulation = trial.Build();
        UpdateMeter[] pins = [.. simulation.Rig.Units.Select(unit => new UpdateMeter(unit))];
        simulation.Run(new MetricsSink(trial.Experiment));
        return pins.Min(pin => pin.LowestRateHz);
    });

    // The middle unit drives 2 A on one link alone and its neighbours nothing, so that the gliders stay where they are.
    private static string Crosstalk(Trial basis, int driven)
    {
        Trial trial = basis with
        {
            Change = experiment => experiment with
            {
                Controller = ControllerKind.OpenLoop,
                ControlStartS = 0,
                DurationS = 30,
                Links =
                [
                    experiment.Links[0] with { RightAmplitudeA = 2 - (2 * driven) },
                    experiment.Links[1] with { LeftAmplitudeA = 2 * driven },
                ],
            },
        };
        Simulation simulation = trial.Build();
        var ratios = new List<Complex>();
        new ToneMeter(simulation, 1, 2).Measured += (period, tones) =>
        {
            if (period is > 0 and < 299)
            {
                ratios.Add(tones[Middle, 1 - driven] / tones[Middle, driven].Magnitude);
            }
        };
        simulation.Run(new MetricsSink(trial.Experiment));
        double overall = (ratios.Aggregate(Complex.Add) / ratios.Count).Magnitude;
        return $"{20 * Math.Log10(overall):F1} dB over 30 s, "
            + $"{20 * Math.Log10(ratios.Max(ratio => ratio.Magnitude)):F1} dB in the worst period";
    }
}
