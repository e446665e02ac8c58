using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>The fast controller where the plant is not what it expects, and away from the paper's starts and goals.</summary>
internal static class FastBenchmark
{
    // The paper's controller is several times slower, so a few seeds show which is ahead.
    private const int PaperSeeds = 5;
    private const string Mismatch = "calibration_mismatch_m=0.002";

    private static readonly string[] Conditions = ["force_scale=0.8", "force_scale=1.2", "radio_loss=0.2", Mismatch];

    public static void Run(Trial basis)
    {
        Trial fast = basis with { Controller = "fast" };
        LimitBenchmark.Settling(fast);
        LimitBenchmark.RandomMoves(fast);
        LongRuns(fast);
        OtherPlants(fast);
        Corners(fast);
    }

    private static void Corners(Trial fast)
    {
        Markdown.Header(["Units", "Every gap, m", "Plant", .. Scores.Headers]);
        (string Plant, string[] Settings)[] plants = [("bench", []), ("bench", ["friction_n_s_m=0"]), ("ideal", [])];
        foreach ((string name, double startM, double goalM) in
            new[] { ("paper-3", 0.33, 0.55), ("paper-6", 0.33, 0.55), ("paper-6", 0.55, 0.33) })
        {
            foreach ((string plant, string[] settings) in plants)
            {
                Trial trial = TrackBenchmark.Moving(fast with { Name = name, Plant = plant, PlantSettings = settings }, startM, goalM);
                Markdown.Row([
                    $"{trial.Experiment.Units.Count}",
                    $"{startM} to {goalM}",
                    string.Join(", ", [plant, .. settings]),
                    .. Scores.Cells(Scores.Fly(trial.Seeds(Scores.Seeds)))]);
            }
        }
    }

    // A seed flies the same at any length, so these are windows of one run.
    private static void LongRuns(Trial fast)
    {
        double[] lengthsS = [120, 600, 1800];
        Markdown.Header(["Coil power W with 2 mm between the ends, in the 30 s before", .. lengthsS.Select(seconds => $"{seconds} s")]);
        foreach (string name in new[] { "paper-3", "paper-6" })
        {
            IEnumerable<Trial> trials = lengthsS.Select(seconds => fast with
            {
                Name = name,
                PlantSettings = [Mismatch],
                Change = experiment => experiment with { DurationS = seconds },
            });
            Markdown.Row([name, .. Trial.OnAllCores(trials, trial => ControllerComparison.Figure(Score.Of(trial).PowerW, 1))]);
        }
    }

    private static void OtherPlants(Trial fast)
    {
        Markdown.Header(["Plant", "Experiment", "Paper's controller, settling s", .. Scores.Headers]);
        foreach (string condition in Conditions)
        {
            foreach (string name in ControllerComparison.Names)
            {
                Trial trial = fast with { Name = name, PlantSettings = [condition] };
                Score[] scores = Scores.Fly(trial.Seeds(Scores.Seeds).Concat((trial with { Controller = "paper" }).Seeds(PaperSeeds)));
                string settling = ControllerComparison.Figure(Score.Median(scores[Scores.Seeds..]).SettlingS, 1);
                Markdown.Row([condition, name, settling, .. Scores.Cells(scores[..Scores.Seeds])]);
            }
        }
    }
}
