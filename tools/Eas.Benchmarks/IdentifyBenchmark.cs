using Eas.Analysis;
using Eas.Experiments;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>How well eas identify finds a hidden plant, and what its model does for the fast controller.</summary>
internal static class IdentifyBenchmark
{
    private const int Seeds = 20;

    // Its place among the quantities.
    private const int DryFriction = 3;

    private static readonly (string Name, string Controller)[] Flights =
    [
        ("to-and-fro", "fast"), ("to-and-fro", "paper"), ("paper-5", "fast"), ("paper-5", "paper"), ("paper-6", "fast"),
        ("paper-6", "paper"), ("paper-3", "fast"), ("paper-3", "paper"), ("paper-2", "open-loop"),
    ];

    public static void Run(Trial basis)
    {
        string[] quantities = ["Force scale", "Friction", "Range noise", "Dry friction", "Tilt"];
        Markdown.Header([$"Known of {Seeds}; median (worst) error of those", .. quantities[..3]]);
        List<Found[][]> all = [];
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
            "Quantity", "Estimates", "Truth within the margin", "The same with dry friction", "Known", "Of those, within the margin",
            "Rough", "Of those, nearer than the default", "Mean error, in margins");
        foreach ((int quantity, string name) in quantities.Index())
        {
            Found[] found = [.. all.SelectMany(run => run[quantity])];
            Found[] rubbed = [.. all.Where(run => run[DryFriction][0].Truth > 0).SelectMany(run => run[quantity])];
            Found[] known = Array.FindAll(found, one => one.Fit.Known);
            Found[] rough = Array.FindAll(found, one => !one.Fit.Known && (one.Written ?? one.Usual) != one.Usual);
            int nearer = rough.Count(one => Math.Abs(one.Fit.Value - one.Truth) < Math.Abs(one.Usual - one.Truth));
            double bias = found.Average(one => (one.Fit.Value - one.Truth) / one.Fit.Margin);
            Markdown.Row(
                name, $"{found.Length}", Covered(found), Covered(rubbed), $"{known.Length}", Covered(known), $"{rough.Length}",
                $"{nearer}", $"{bias:0.00}");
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
            Identification found = HiddenTrack.Identify(plain with { Name = "to-and-fro", Seed = 0 });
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

    private static Found[][] FindHidden(Trial flight)
    {
        var track = new HiddenTrack(flight.Seed);
        Identification found = HiddenTrack.Identify(track.Carrying(flight));
        (PlantModel truth, PlantModel? written) = (track.Truth(found.Experiment), HiddenTrack.Written(found));
        Found[] One(Fitted fit, Func<PlantModel, double?> value, double usual) =>
            [new Found(fit, value(truth)!.Value, usual, written is null ? null : value(written))];
        return
        [
            One(found.ForceScale, model => model.ForceScale, Plant.Bench.ForceScale),
            One(found.FrictionNsPerM, model => model.FrictionNsPerM, Plant.Bench.FrictionNsPerM),
            One(found.RangeNoiseM, model => model.RangeNoiseM, Plant.Bench.RangeNoiseM),
            One(found.DryFrictionN, model => model.DryFrictionN, 0),
            [.. found.TiltMPerS2.SelectMany((tilt, link) => One(tilt, model => model.TiltMPerS2?[link], 0))],
        ];
    }

    private static string Errors(IEnumerable<Found> found)
    {
        double[] percents = [.. found.Where(one => one.Fit.Known).Select(one => 100 * Math.Abs((one.Fit.Value / one.Truth) - 1)).Order()];
        return percents.Length == 0 ? "0" : $"{percents.Length}; {percents[percents.Length / 2]:0.0} ({percents[^1]:0.0}) %";
    }

    private static string Covered(Found[] found) =>
        $"{100.0 * found.Count(one => Math.Abs(one.Fit.Value - one.Truth) <= one.Fit.Margin) / found.Length:0} %";

    /// <param name="Usual">What holds without a model.</param>
    /// <param name="Written">What the model file has.</param>
    private sealed record Found(Fitted Fit, double Truth, double Usual, double? Written);
}
