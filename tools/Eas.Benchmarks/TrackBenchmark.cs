using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>The fast controller on tracks that differ from its model, of which it is told nothing.</summary>
internal static class TrackBenchmark
{
    private const string Tilt = "tilt_force_n=0.001";
    private const string Smooth = "friction_n_s_m=0";
    private const string Rough = "friction_n_s_m=0.3";

    public static void Run(Trial basis)
    {
        Console.WriteLine($"{Environment.NewLine}Medians of {Scores.Seeds} seeds. After settling: the largest of them (the worst run).");
        Markdown.Header(["Tones", "Plant", "Moves", "Settling s", .. Scores.Headers[1..], "Most overshoot in"]);
        foreach (Trial shape in Scores.Shapes(basis))
        {
            Trial On(string plant, params string[] settings) => shape with { Plant = plant, PlantSettings = settings };
            static void Papers(Trial track) => Row("3 to 8", [.. ControllerComparison.Names.Select(name => track with { Name = name })]);
            static void Closing(Trial track) => Row("3 units, 0.55 to 0.33 m", Moving(track with { Name = "paper-6" }, 0.55, 0.33));
            static void Opening(Trial track) => Row("2 units, 0.33 to 0.55 m", Moving(track with { Name = "paper-3" }, 0.33, 0.55));

            Papers(On(Plant.BenchName, Tilt));
            Papers(On(Plant.BenchName, Smooth));
            Closing(On(Plant.BenchName, Smooth));
            Papers(On(Plant.BenchName, Rough));
            Opening(On(Plant.IdealName));

            Papers(On(Plant.BenchName, Tilt, Smooth));
            Closing(On(Plant.BenchName, Tilt, Smooth));
            Papers(On(Plant.BenchName, Tilt, Rough));
            Papers(On(Plant.IdealName, Tilt));
            Opening(On(Plant.IdealName, Tilt));
            Opening(On(Plant.IdealName, Tilt, Rough));
        }
    }

    /// <summary>With the same move for every gap.</summary>
    public static Trial Moving(Trial trial, double startM, double goalM) => trial with
    {
        Change = experiment =>
            experiment with { Links = [.. experiment.Links.Select(link => link with { StartM = startM, GoalM = goalM })] },
    };

    private static void Row(string moves, params Trial[] cases)
    {
        Trial[] trials = [.. cases.SelectMany(each => each.Seeds(Scores.Seeds))];
        Score[] scores = Scores.Fly(trials);
        Score[] medians = [.. scores.Chunk(Scores.Seeds).Select(Score.Median)];
        Markdown.Row([
            Scores.ShapeOf(cases[0]),
            string.Join(", ", [cases[0].Plant, .. cases[0].PlantSettings]),
            moves,
            string.Join(", ", medians.Select(median => ControllerComparison.Figure(median.SettlingS, 1))),
            .. Scores.Cells(Score.Worst(medians), Score.Worst(scores))[1..],
            Scores.Options(trials.Zip(scores).MaxBy(run => run.Second.OvershootM).First)]);
    }
}
