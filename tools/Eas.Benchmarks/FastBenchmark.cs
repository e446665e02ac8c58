using Eas.Experiments;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>The fast controller where the plant is not what it expects, and away from the paper's starts and goals.</summary>
internal static class FastBenchmark
{
    private const int Seeds = 20;

    // The paper's controller is several times slower, so a few seeds show which is ahead.
    private const int PaperSeeds = 5;
    private const int Moves = 60;
    private const string Mismatch = "calibration_mismatch_m=0.002";

    private static readonly string[] Conditions = ["force_scale=0.8", "force_scale=1.2", "radio_loss=0.2", Mismatch];
    private static readonly string[] Figures = ["Settling s", "Overshoot mm", "Mean error mm", "Coil power W", "Ended early"];

    public static void Run(Trial basis)
    {
        Trial fast = basis with { Controller = "fast" };
        RandomMoves(fast);
        LongRuns(fast);
        OtherPlants(fast);
        Corners(fast);
    }

    private static void RandomMoves(Trial fast)
    {
        Markdown.Header([$"{Moves} moves within 0.33 to 0.55 m, median (worst)", .. Figures, "Most overshoot in"]);
        foreach (string name in new[] { "paper-3", "paper-6" })
        {
            Trial[] trials = [.. (fast with { Name = name }).Seeds(Moves).Select(WithRandomMove)];
            Score[] scores = Trial.OnAllCores(trials, trial => Score.Of(trial));
            Trial worst = trials.Zip(scores).MaxBy(run => run.Second.OvershootM).First;
            IReadOnlyList<Link> links = worst.Experiment.Links;
            Markdown.Row([
                $"{links.Count + 1} units",
                .. Cells(scores),
                $"{name} --start {string.Join(',', links.Select(link => link.StartM))} "
                    + $"--goal {string.Join(',', links.Select(link => link.GoalM))} --seed {worst.Seed}"]);
        }
    }

    private static void Corners(Trial fast)
    {
        Markdown.Header(["Units", "Every gap, m", "Plant", .. Figures]);
        (string Plant, string[] Settings)[] plants = [("bench", []), ("bench", ["friction_n_s_m=0"]), ("ideal", [])];
        foreach ((string name, double startM, double goalM) in
            new[] { ("paper-3", 0.33, 0.55), ("paper-6", 0.33, 0.55), ("paper-6", 0.55, 0.33) })
        {
            foreach ((string plant, string[] settings) in plants)
            {
                Trial trial = fast with
                {
                    Name = name,
                    Plant = plant,
                    PlantSettings = settings,
                    Change = experiment =>
                        experiment with { Links = [.. experiment.Links.Select(link => link with { StartM = startM, GoalM = goalM })] },
                };
                Markdown.Row([
                    $"{trial.Experiment.Units.Count}",
                    $"{startM} to {goalM}",
                    string.Join(", ", [plant, .. settings]),
                    .. Cells(Trial.OnAllCores(trial.Seeds(Seeds), each => Score.Of(each)))]);
            }
        }
    }

    private static Trial WithRandomMove(Trial trial)
    {
        var noise = new Noise(trial.Seed, "moves");
        double Gap() => Math.Round(noise.Uniform(0.33, 0.55), 3);
        Link[] links = [.. trial.Experiment.Links.Select(link => link with { StartM = Gap(), GoalM = Gap() })];
        return trial with { Change = experiment => experiment with { Links = links, DurationS = 80 } };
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
        Markdown.Header(["Plant", "Experiment", "Paper's controller, settling s", .. Figures]);
        foreach (string condition in Conditions)
        {
            foreach ((string name, _) in ControllerComparison.Limits)
            {
                Trial trial = fast with { Name = name, PlantSettings = [condition] };
                Score[] scores = Trial.OnAllCores(
                    trial.Seeds(Seeds).Concat((trial with { Controller = "paper" }).Seeds(PaperSeeds)), each => Score.Of(each));
                string settling = ControllerComparison.Figure(Score.Median(scores[Seeds..]).SettlingS, 1);
                Markdown.Row([condition, name, settling, .. Cells(scores[..Seeds])]);
            }
        }
    }

    private static string[] Cells(Score[] scores)
    {
        (Score median, Score worst) = (Score.Median(scores), Score.Worst(scores));
        string Cell(Func<Score, double> figure, int decimals) =>
            $"{ControllerComparison.Figure(figure(median), decimals)} ({ControllerComparison.Figure(figure(worst), decimals)})";
        return
        [
            Cell(score => score.SettlingS, 1),
            Cell(score => score.OvershootM * 1e3, 1),
            Cell(score => score.MeanErrorM * 1e3, 2),
            Cell(score => score.PowerW, 1),
            $"{worst.Stops.Count} {string.Join(", ", worst.Stops.Distinct())}".Trim(),
        ];
    }
}
