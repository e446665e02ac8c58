using Eas.Experiments;
using Eas.Simulator;
using static Eas.Simulator.ControllerComparison;

namespace Eas.Benchmarks;

/// <summary>Settling on the bench plant, against the least time that the coils allow.</summary>
internal static class LimitBenchmark
{
    private const int Moves = 60;

    public static void Settling(Trial basis)
    {
        Markdown.Header(
            ["Tones", $"{Scores.Seeds} seeds, median (worst)", "Limit s", "Median / limit", "Median / sine limit", .. Scores.Headers]);
        foreach (Trial trial in Scores.Shapes(basis).SelectMany(shape => Names.Select(name => shape with { Name = name })))
        {
            Score[] scores = Scores.Fly(trial.Seeds(Scores.Seeds));
            (double settlingS, double limitS) = (Score.Median(scores).SettlingS, trial.LimitS());
            Markdown.Row([
                Scores.ShapeOf(trial),
                trial.Name,
                Figure(limitS, 2),
                Figure(settlingS / limitS, 2),
                Figure(settlingS / SineLimitS(trial), 2),
                .. Scores.Cells(scores)]);
        }
    }

    public static void RandomMoves(Trial basis)
    {
        Markdown.Header([
            "Tones",
            $"{Moves} moves within 0.33 to 0.55 m, median (worst)",
            "Begin outside the band",
            "Settling / limit (least to worst)",
            "Settling / sine limit (least to worst)",
            .. Scores.Headers,
            "Worst ratio in",
            "Most overshoot in"]);
        foreach (Trial shape in Scores.Shapes(basis))
        {
            foreach (string name in new[] { "paper-3", "paper-6" })
            {
                (Trial Trial, Score Score, double LimitS, double SineLimitS)[] runs = Trial.OnAllCores(
                    (shape with { Name = name }).Seeds(Moves).Select(WithRandomMove),
                    trial => (trial, Score.Of(trial), trial.LimitS(), SineLimitS(trial)));

                // A move that begins within its band takes no time, and so has no ratio.
                var timed = runs.Where(run => run.LimitS > 0).ToArray();
                Markdown.Row([
                    Scores.ShapeOf(shape),
                    $"{runs[0].Trial.Experiment.Units.Count} units",
                    $"{timed.Length}",
                    Spread(timed.Select(run => run.Score.SettlingS / run.LimitS)),
                    Spread(timed.Select(run => run.Score.SettlingS / run.SineLimitS)),
                    .. Scores.Cells([.. runs.Select(run => run.Score)]),
                    Scores.Options(timed.MaxBy(run => run.Score.SettlingS / run.LimitS).Trial),
                    Scores.Options(runs.MaxBy(run => run.Score.OvershootM).Trial)]);
            }
        }
    }

    private static double SineLimitS(Trial trial) => (trial with { Tones = Tones.Sine }).LimitS();

    private static string Spread(IEnumerable<double> ratios)
    {
        double[] sorted = [.. ratios.Order()];
        double median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        return $"{Figure(median, 2)} ({Figure(sorted[0], 2)} to {Figure(sorted[^1], 2)})";
    }

    private static Trial WithRandomMove(Trial trial)
    {
        var noise = new Noise(trial.Seed, "moves");
        double Gap() => Math.Round(noise.Uniform(0.33, 0.55), 3);
        Link[] links = [.. trial.Experiment.Links.Select(link => link with { StartM = Gap(), GoalM = Gap() })];
        return trial with { Change = experiment => experiment with { Links = links, DurationS = 80 } };
    }
}
