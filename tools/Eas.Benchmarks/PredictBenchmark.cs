using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>How well the model from one flight predicts the settling time of another flight on the same hidden track.</summary>
internal static class PredictBenchmark
{
    private const int Tracks = 50;
    private const int FirstSeed = 3001;
    private const double Tolerance = 0.15;

    // A prediction is the median of so many runs of the averaged model, with other gusts and noise than the flight's.
    private const int Predictions = 5;

    private static readonly string[] Controllers = ["fast", "paper"];
    private static readonly string[] Models = ["none", "from one move", "from four moves", "the true values"];

    public static void Run(Trial basis)
    {
        Flight[][] tracks = Trial.OnAllCores(Enumerable.Range(FirstSeed, Tracks), seed => Fly(basis, seed));
        Markdown.Header(
            "Controller", "Model", $"Right, of {Tracks}", $"Settled, and within {Tolerance * 100} %", "Median error of the settled",
            "Never settled, as predicted");
        foreach ((int index, string controller) in Controllers.Index())
        {
            Flight[] flights = [.. tracks.Select(track => track[index])];
            Flight[] settled = Array.FindAll(flights, flight => double.IsFinite(flight.SettlingS));
            foreach ((int model, string name) in Models.Index())
            {
                double[] errors = [.. settled.Select(flight => Math.Abs((flight.PredictedS[model] / flight.SettlingS) - 1)).Order()];
                int near = errors.Count(error => error <= Tolerance);
                int never = flights.Except(settled).Count(flight => double.IsInfinity(flight.PredictedS[model]));
                Markdown.Row(
                    controller, name, $"{near + never}", $"{near} of {settled.Length}", $"{100 * errors[errors.Length / 2]:0.0} %",
                    $"{never} of {Tracks - settled.Length}");
            }
        }
    }

    private static Flight[] Fly(Trial basis, int seed)
    {
        var track = new HiddenTrack(seed);
        Trial oneMove = basis with { Name = "paper-6", Controller = "fast" };
        PlantModel? FoundIn(Trial survey) => HiddenTrack.Written(HiddenTrack.Identify(track.Carrying(survey)));
        PlantModel?[] models =
            [null, FoundIn(oneMove), FoundIn(oneMove with { Change = FourMoves }), track.Truth(track.Carrying(oneMove).Experiment)];
        return Array.ConvertAll(Controllers, controller =>
        {
            Trial other = track.Carrying(basis with { Name = seed % 2 == 0 ? "paper-7" : "paper-8", Controller = controller });
            return new Flight(Score.Of(other).SettlingS, Array.ConvertAll(models, model => PredictS(other.Experiment, model)));
        });
    }

    private static Experiment FourMoves(Experiment experiment) => experiment with
    {
        GoalChanges = [new(30, [0.35, 0.36]), new(60, [0.47, 0.36]), new(90, [0.35, 0.47])],
    };

    // The model sets only the plant, so that every model predicts the same flight.
    private static double PredictS(Experiment experiment, PlantModel? model)
    {
        Plant plant = Plant.Named(Plant.BenchName, experiment with { Model = model });
        return Score.Median([.. Enumerable.Range(1, Predictions).Select(seed =>
        {
            var sink = new MetricsSink(experiment);
            return Score.Of(experiment, new AveragedRun(experiment, plant, seed).Run(sink), sink.Result());
        })]).SettlingS;
    }

    /// <param name="PredictedS">By each of <see cref="Models"/>.</param>
    private sealed record Flight(double SettlingS, double[] PredictedS);
}
