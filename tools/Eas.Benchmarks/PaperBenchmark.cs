using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;
using MathNet.Numerics.Statistics;

namespace Eas.Benchmarks;

/// <summary>The paper's eight experiments on both plants: medians of 20 seeds, on unit 1's estimate.</summary>
internal static class PaperBenchmark
{
    private const int Seeds = 20;

    public static void Run(Trial basis)
    {
        Markdown.Header("Experiment", "Plant", "Completed", "Settling s", "Its range", "Overshoot mm", "Mean error mm", "Final estimate m", "True gap m");
        foreach (int number in Enumerable.Range(1, 8))
        {
            foreach (string plant in new[] { Plant.IdealName, Plant.BenchName })
            {
                Trial trial = basis with { Name = $"paper-{number}", Plant = plant };
                (Outcome Outcome, RunMetrics Metrics)[] runs = trial.FlySeeds(Seeds);
                LegMetrics[][] links =
                [
                    .. LinkEnd.AllOf(trial.Experiment).Where(end => end.Unit == 1)
                        .Select(end => runs.Select(run => run.Metrics.Estimate(1, end.Neighbor)!.Legs[0]).ToArray()),
                ];
                string Cell(Func<LegMetrics[], string> text) => string.Join(" / ", links.Select(text));
                string Closed(Func<LegMetrics[], string> text) => trial.Experiment.Controller == ControllerKind.OpenLoop ? "" : Cell(text);
                Markdown.Row(
                    trial.Name,
                    plant,
                    $"{runs.Count(run => run.Outcome.Status == RunStatus.Completed)}",
                    Closed(legs => $"{legs.Select(Settling).Median():F1}"),
                    Closed(legs => $"{legs.Min(Settling):F1} to {legs.Max(Settling):F1}"),
                    Closed(legs => $"{legs.Select(leg => leg.OvershootM).Median() * 1e3:F1}"),
                    Closed(legs => $"{legs.Select(leg => leg.MeanErrorM).Median() * 1e3:F2}"),
                    Cell(legs => $"{legs.Select(leg => leg.FinalGapM).Median():F4}"),
                    string.Join(" / ", Enumerable.Range(0, links.Length).Select(link =>
                        $"{runs.Select(run => run.Metrics.TrueGaps[link].Legs[0].FinalGapM).Median():F4}")));
            }
        }
    }

    private static double Settling(LegMetrics leg) => leg.SettlingS ?? double.PositiveInfinity;
}
