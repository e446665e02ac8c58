using System.Numerics;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>Chains with assigned frequencies and shares on the full firmware, and how true a tone is at each frequency.</summary>
internal static class ChainBenchmark
{
    private const int Seeds = 20;

    public static void Run(Trial basis)
    {
        Markdown.Header("Units", "Controller", "Settled", "Settling s", "Overshoot mm", "Mean error mm", "Fewest updates a second");
        foreach (int units in new[] { 4, 5, 6, 8 })
        {
            foreach (string controller in new[] { "paper", "fast" })
            {
                (Score Score, int RateHz)[] runs = Trial.OnAllCores(
                    Enumerable.Range(1, Seeds), seed => Fly(basis with { Seed = seed, Change = _ => Chain(units, controller, seed) }));
                Score[] scores = [.. runs.Select(run => run.Score)];
                (Score median, Score worst) = (Score.Median(scores), Score.Worst(scores));
                Markdown.Row(
                    $"{units}", controller, $"{scores.Count(score => double.IsFinite(score.SettlingS))}",
                    $"{median.SettlingS:F0} ({worst.SettlingS:F0})", $"{median.OvershootM * 1e3:F1} ({worst.OvershootM * 1e3:F1})",
                    $"{median.MeanErrorM * 1e3:F1} ({worst.MeanErrorM * 1e3:F1})", $"{runs.Min(run => run.RateHz)}");
            }
        }

        Markdown.Header("Tone Hz", "Mean amplitude at cpu_scale=1", "2", "3", "4");
        foreach (int harmonic in Enumerable.Range(1, 8))
        {
            Markdown.Row([$"{10 * harmonic}", .. Enumerable.Range(1, 4).Select(scale => Gain(basis, harmonic, scale))]);
        }
    }

    private static (Score Score, int RateHz) Fly(Trial trial)
    {
        Simulation simulation = trial.Build();
        UpdateMeter[] pins = [.. simulation.Rig.Units.Select(unit => new UpdateMeter(unit))];
        var sink = new MetricsSink(trial.Experiment);
        Outcome outcome = simulation.Run(sink);
        return (Score.Of(trial.Experiment, outcome, sink.Result()), pins.Min(pin => pin.LowestRateHz));
    }

    private static Experiment Chain(int units, string controller, int seed)
    {
        var noise = new Noise(seed, "gaps");
        string links = string.Concat(Enumerable.Range(1, units - 1).Select(_ => FormattableString.Invariant(
            $"[[link]]\nstart_m = {noise.Uniform(0.35, 0.45):F3}\ngoal_m = {noise.Uniform(0.35, 0.45):F3}\n")));
        string numbers = string.Join(", ", Enumerable.Range(1, units));
        return ExperimentFile.Parse($"format = 1\nunits = [{numbers}]\ncontroller = \"{controller}\"\nduration_s = 200\n{links}", "chain");
    }

    // The middle of three units drives 1 A, and its neighbours nothing.
    private static string Gain(Trial basis, int harmonic, int cpuScale)
    {
        Trial trial = basis with
        {
            PlantSettings = [$"cpu_scale={cpuScale}"],
            Change = experiment => experiment with
            {
                Controller = ControllerKind.OpenLoop,
                ControlStartS = 0,
                DurationS = 20,
                Links =
                [
                    experiment.Links[0] with { FrequencyHz = 10 * harmonic, RightAmplitudeA = 1 },
                    experiment.Links[1] with { FrequencyHz = harmonic == 1 ? 20 : 10 },
                ],
            },
        };
        Simulation simulation = trial.Build();
        List<Complex> amplitudesA = [];
        new ToneMeter(simulation, harmonic).Measured += (_, tones) => amplitudesA.Add(tones[1, 0]);
        Outcome outcome = simulation.Run(new MetricsSink(trial.Experiment));
        return outcome.Status == RunStatus.Completed
            ? $"{amplitudesA[2..198].Aggregate(Complex.Add).Magnitude / 196:F3}"
            : outcome.Reason;
    }
}
