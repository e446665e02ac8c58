using Eas.Analysis;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>How well eas identify finds a hidden plant, and what its model does for the fast controller.</summary>
internal static class IdentifyBenchmark
{
    private const int Seeds = 20;

    private static readonly (string Name, string Controller)[] Flights =
    [
        ("to-and-fro", "fast"), ("to-and-fro", "paper"), ("paper-5", "fast"), ("paper-5", "paper"), ("paper-6", "fast"),
        ("paper-6", "paper"), ("paper-3", "fast"), ("paper-3", "paper"), ("paper-2", "open-loop"),
    ];

    public static void Run(Trial basis)
    {
        string[] quantities = ["Force scale", "Friction", "Range noise", "Tilt"];
        Markdown.Header([$"Known of {Seeds}; median (worst) error of those", .. quantities[..3]]);
        List<(Fitted Fit, double Truth)[][]> all = [];
        foreach ((int index, (string name, string controller)) in Flights.Index())
        {
            IEnumerable<Trial> trials = Enumerable.Range((index * Seeds) + 1001, Seeds)
                .Select(seed => basis with { Name = name, Controller = controller, Seed = seed });
            var runs = Trial.OnAllCores(trials, FindHidden);
            all.AddRange(runs);
            Markdown.Row(
            [
                $"`{name}`, {controller}",
                .. Enumerable.Range(0, 3).Select(quantity => Errors(runs.SelectMany(run => run[quantity]))),
            ]);
        }

        Markdown.Header(
            "Quantity", "Estimates", "Truth within the margin", "Known", "Of those, within the margin", "Mean error, in margins");
        foreach ((int quantity, string name) in quantities.Index())
        {
            (Fitted Fit, double Truth)[] found = [.. all.SelectMany(run => run[quantity])];
            (Fitted Fit, double Truth)[] known = Array.FindAll(found, one => one.Fit.Known);
            double bias = found.Average(one => (one.Fit.Value - one.Truth) / one.Fit.Margin);
            Markdown.Row(name, $"{found.Length}", Covered(found), $"{known.Length}", Covered(known), $"{bias:0.00}");
        }
    }

    /// <summary>The fast controller on a plant that is not the default, with and without a model from another run on it.</summary>
    public static void RunWithModel(Trial basis)
    {
        Markdown.Header("Force scale; friction", "Experiment", "Settling s, without; with", "Overshoot mm", "Mean error mm");
        foreach ((double scale, double friction) in new[] { (1, 0.08), (0.8, 0.16), (1.2, 0.04) })
        {
            Trial plain = basis with
            {
                Controller = "fast",
                PlantSettings = [$"force_scale={scale}", $"friction_n_s_m={friction}", $"range_noise_m={Plant.Bench.RangeNoiseM}"],
            };
            Identification found = Identify(plain with { Name = "to-and-fro", Seed = 0 });
            var model = new PlantModel
            {
                ForceScale = found.ForceScale.Value,
                FrictionNsPerM = found.FrictionNsPerM.Value,
                RangeNoiseM = found.RangeNoiseM.Value,
            };
            foreach (string name in new[] { "paper-3", "paper-6", "paper-8" })
            {
                Score Flown(PlantModel? given) => Score.Median(Trial.OnAllCores(
                    (plain with { Name = name, Change = experiment => experiment with { Model = given, DurationS = 60 } }).Seeds(Seeds / 2),
                    trial => Score.Of(trial)));
                (Score without, Score told) = (Flown(null), Flown(model));
                Markdown.Row(
                    $"{scale}; {friction}",
                    $"`{name}`",
                    $"{without.SettlingS:0.0}; {told.SettlingS:0.0}",
                    $"{without.OvershootM * 1e3:0.0}; {told.OvershootM * 1e3:0.0}",
                    $"{without.MeanErrorM * 1e3:0.00}; {told.MeanErrorM * 1e3:0.00}");
            }
        }
    }

    // Tilt reaches the plant only through a model, which the fast controller is then told too. The fit is told nothing.
    private static (Fitted Fit, double Truth)[][] FindHidden(Trial trial)
    {
        var draw = new Noise(trial.Seed, "hidden plant");
        (double scale, double friction, double noise) = (draw.Uniform(0.75, 1.25), draw.Uniform(0.05, 0.16), draw.Uniform(1e-3, 2e-3));
        double[] tilts = [.. trial.Experiment.Links.Select(_ => draw.Uniform(-30e-6, 30e-6))];
        Identification found = Identify(trial with
        {
            PlantSettings =
            [
                $"force_scale={scale}", $"friction_n_s_m={friction}", $"range_noise_m={noise}",
                $"calibration_mismatch_m={draw.Uniform(-2e-3, 2e-3)}", $"radio_loss={(trial.Seed % 4 == 0 ? 0.2 : 0.02)}",
            ],
            Change = experiment => experiment with { Model = new PlantModel { TiltMPerS2 = tilts } },
        });
        return
        [
            [(found.ForceScale, scale)],
            [(found.FrictionNsPerM, friction)],
            [(found.RangeNoiseM, noise)],
            [.. found.TiltMPerS2.Zip(tilts)],
        ];
    }

    private static Identification Identify(Trial trial)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("eas-identify");
        try
        {
            // The summary gets none of the plant's settings.
            var settings = new SimulationSettings { Plant = trial.Plant, Seed = trial.Seed };
            using (var recorder = new RunRecorder(RunFolder.Create(scratch.FullName, trial.Name), trial.Experiment, settings))
            {
                recorder.Finish(trial.Build().Run(recorder));
            }

            return new Identification(RunFolder.Open(scratch.FullName), []);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string Errors(IEnumerable<(Fitted Fit, double Truth)> found)
    {
        double[] percents = [.. found.Where(one => one.Fit.Known).Select(one => 100 * Math.Abs((one.Fit.Value / one.Truth) - 1)).Order()];
        return percents.Length == 0 ? "0" : $"{percents.Length}; {percents[percents.Length / 2]:0.0} ({percents[^1]:0.0}) %";
    }

    private static string Covered((Fitted Fit, double Truth)[] found) =>
        $"{100.0 * found.Count(one => Math.Abs(one.Fit.Value - one.Truth) <= one.Fit.Margin) / found.Length:0} %";
}
