using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;
using MathNet.Numerics.Statistics;

namespace Eas.Benchmarks;

/// <summary>The paper's eight experiments on both plants, and each of its tables: medians of the completed runs of 20 seeds.</summary>
internal static class PaperBenchmark
{
    private const int Seeds = 20;

    public static void Run(Trial basis)
    {
        List<Batch> batches = [];
        Markdown.Header(
            "Experiment", "Plant", "Completed", "Settling s", "Its range",
            "Overshoot mm", "Mean error mm", "Final estimate m", "True gap m");
        foreach (int number in Enumerable.Range(1, 8))
        {
            foreach (string plant in new[] { Plant.IdealName, Plant.BenchName })
            {
                Trial trial = basis with { Name = $"paper-{number}", Plant = plant };
                Flown[] runs = Array.FindAll(Trial.OnAllCores(trial.Seeds(Seeds), Fly), run => run.Outcome.Status == RunStatus.Completed);
                batches.Add(new Batch(number, plant, runs));
                LegMetrics[][] links =
                [
                    .. LinkEnd.AllOf(trial.Experiment).Where(end => end.Unit == 1)
                        .Select(end => runs.Select(run => run.FirstLeg(1, end.Neighbor)).ToArray()),
                ];
                string Cell(Func<LegMetrics[], string> text) => string.Join(" / ", links.Select(text));
                string Closed(Func<LegMetrics[], string> text) => trial.Experiment.Controller == ControllerKind.OpenLoop ? "" : Cell(text);
                Markdown.Row(
                    trial.Name,
                    plant,
                    $"{runs.Length}",
                    Closed(legs => $"{legs.Select(Settling).Median():F1}"),
                    Closed(legs => $"{legs.Min(Settling):F1} to {legs.Max(Settling):F1}"),
                    Closed(legs => $"{legs.Select(leg => leg.OvershootM).Median() * 1e3:F1}"),
                    Closed(legs => $"{legs.Select(leg => leg.MeanErrorM).Median() * 1e3:F2}"),
                    Cell(legs => $"{legs.Select(leg => leg.FinalGapM).Median():F4}"),
                    string.Join(" / ", Enumerable.Range(0, links.Length).Select(link =>
                        $"{runs.Select(run => run.Metrics.TrueGaps[link].Legs[0].FinalGapM).Median():F4}")));
            }
        }

        PrintRanges(batches);
        PrintTransients(batches.Where(batch => batch.Number is 3 or 4));
        PrintSummary(batches.Where(batch => batch.Number is 3 or 4 or >= 6));
    }

    private static Flown Fly(Trial trial)
    {
        var sink = new OnboardRanges(trial.Experiment);
        return new Flown(trial.Build().Run(sink), sink.Result(), sink);
    }

    // Medians of each run's extremes, then the widest over the closed-loop experiments with that many units.
    private static void PrintRanges(List<Batch> batches)
    {
        Markdown.Header(["Experiments", "Plant", .. OnboardRanges.Quantities.Select(quantity => quantity.Name)]);
        foreach (var group in batches.Where(batch => batch.Number >= 3).GroupBy(batch => (Three: batch.Number >= 6, batch.Plant)))
        {
            string Range(int i) => $"{group.Min(batch => batch.Runs.Select(run => run.Ranges.Least[i]).Median()):F2} to "
                + $"{group.Max(batch => batch.Runs.Select(run => run.Ranges.Greatest[i]).Median()):F2}";
            Markdown.Row([group.Key.Three ? "6 to 8" : "3 to 5", group.Key.Plant, .. OnboardRanges.Quantities.Select((_, i) => Range(i))]);
        }
    }

    private static void PrintTransients(IEnumerable<Batch> batches)
    {
        Markdown.Header("Experiment", "Plant", "Overshoot mm, unit 1 / 2", "Settling s", "Peak dipole force mN", "RMS dipole force mN");
        foreach (Batch batch in batches)
        {
            string Ends(Func<LegMetrics, double?> figure, string format) => string.Join(" / ", Enumerable.Range(1, 2).Select(unit =>
                batch.Runs.Select(run => figure(run.FirstLeg(unit, 3 - unit))).Median().ToString(format, null)));
            Markdown.Row(
                $"{batch.Number}", batch.Plant, Ends(leg => leg.OvershootM * 1e3, "F1"), Ends(leg => Settling(leg), "F1"),
                Ends(leg => leg.PeakForceN * 1e3, "F2"), Ends(leg => leg.RmsForceN * 1e3, "F2"));
        }
    }

    private static void PrintSummary(IEnumerable<Batch> batches)
    {
        Markdown.Header("Experiment", "Plant", "Slowest settling s", "Maximum error mm", "Mean error mm", "Variance mm²");
        foreach (Batch batch in batches)
        {
            double Median(Func<FormationFigures, double?> figure) =>
                batch.Runs.Select(run => figure(FormationFigures.Of(run.Outcome, run.Metrics)) ?? double.PositiveInfinity).Median();
            Markdown.Row(
                $"{batch.Number}", batch.Plant, $"{Median(run => run.SettlingS):F1}", $"{Median(run => run.MaxErrorM) * 1e3:F1}",
                $"{Median(run => run.MeanErrorM) * 1e3:F2}", $"{Median(run => run.ErrorVarianceM2) * 1e6:F2}");
        }
    }

    private static double Settling(LegMetrics leg) => leg.SettlingS ?? double.PositiveInfinity;

    private sealed record Flown(Outcome Outcome, RunMetrics Metrics, OnboardRanges Ranges)
    {
        /// <summary>A run that ended early ranks last.</summary>
        public LegMetrics FirstLeg(int unit, int neighbor) => Outcome.Status == RunStatus.Completed
            ? Metrics.Estimate(unit, neighbor)!.Legs[0]
            : new() { OvershootM = double.PositiveInfinity, MeanErrorM = double.PositiveInfinity };
    }

    private sealed record Batch(int Number, string Plant, Flown[] Runs);
}
