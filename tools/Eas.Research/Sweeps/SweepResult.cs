using System.Globalization;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.Sweeps;

/// <summary>The runs that a sweep finished, by case and seed.</summary>
public sealed class SweepResult(SweepPlan plan, IReadOnlyList<SweepCase> cases, IReadOnlyList<SweepRow> rows)
{
    private readonly ILookup<int, SweepRow> byCase = rows.ToLookup(row => row.Case.Number);

    public SweepPlan Plan => plan;

    public IReadOnlyList<SweepCase> Cases => cases;

    public IReadOnlyList<SweepRow> Rows => rows;

    public int Planned => cases.Count * plan.Runs;

    public bool Interrupted => rows.Count < Planned;

    /// <summary>Runs that were refused, or ended by a fault.</summary>
    public int Failed => rows.Count(row => row.Outcome.Status != RunStatus.Completed);

    public IReadOnlyList<SweepMetric> Metrics { get; } =
    [
        .. cases.Any(HasGoal) ? SweepMetric.Paper : [],
        .. cases.All(HasGoal) ? [] : (SweepMetric[])[SweepMetric.FinalGap],
    ];

    public Box? BoxOf(SweepCase each, SweepMetric metric) => Box.Of(byCase[each.Number].Select(row => metric.Of(row.Figures)));

    /// <summary>How many of a case's runs have a figure, and how many it has.</summary>
    public (int With, int All) Count(SweepCase each, SweepMetric metric) =>
        (byCase[each.Number].Count(row => metric.Of(row.Figures) is not null), byCase[each.Number].Count());

    public TextTable Medians() => new(
        $"Medians (simulated: {plan.Mode} mode, {plan.Settings.Plant} plant)",
        ["Experiment", .. plan.Axes.Select(axis => axis.Key), "Runs", "Completed", "Settled", .. Metrics.Select(metric => metric.Title)],
        [.. cases.Select(Line)],
        LabelColumns: 1 + plan.Axes.Count)
    {
        Notes =
        [
            "Settling is the slowest link's, to its first goal, from t = 0. Errors cover the last 30 s of the runs that completed.",
            .. Warnings(),
            .. rows.Where(row => row.Outcome.Status != RunStatus.Completed).GroupBy(row => row.Outcome.Reason)
                .Select(same => $"{same.Key}, in {same.Count()} of {rows.Count} runs. The first: {same.First().Outcome.Message}"),
        ],
    };

    private static bool HasGoal(SweepCase each) => each.Experiment.Controller != ControllerKind.OpenLoop;

    private IEnumerable<string> Warnings()
    {
        int astray = rows.Count(row => row.Figures.SettlingS is not null && EndedAstray(row));
        if (astray > 0)
        {
            yield return $"{astray} of the runs that settled to their first goals ended away from their last.";
        }

        double leftover = cases.Max(each => each.Experiment.Links.Select((_, link) => Leftover.Of(each.Experiment, link)).Max());
        if (leftover > 0)
        {
            yield return FormattableString.Invariant(
                $"Links that share a frequency have a leftover force of up to {100 * leftover:F1} %. eas plan shows which.");
        }
    }

    private static bool EndedAstray(SweepRow row)
    {
        Experiment experiment = row.Case.Experiment;
        double lastS = experiment.DurationS - Experiment.PeriodS;
        return experiment.GoalChanges.Count > 0 && row.Figures.FinalGapsM
            .Select((gapM, link) => gapM - experiment.GoalAt(link, lastS))
            .Any(errorM => Math.Abs(errorM ?? 0) > MetricsAccumulator.SettlingBandM);
    }

    private string[] Line(SweepCase each) =>
    [
        each.Experiment.Name,
        .. each.Values,
        $"{byCase[each.Number].Count()}",
        $"{byCase[each.Number].Count(row => row.Outcome.Status == RunStatus.Completed)}",
        HasGoal(each) ? $"{Count(each, SweepMetric.Settling).With}" : "",
        .. Metrics.Select(metric => BoxOf(each, metric)?.Median.ToString($"F{metric.Decimals}", CultureInfo.InvariantCulture) ?? ""),
    ];
}
