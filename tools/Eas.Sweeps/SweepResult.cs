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
            "Settling is the slowest link's, from t = 0, over the runs that settled. Errors cover the last 30 s of the runs that completed.",
            .. rows.Where(row => row.Outcome.Status != RunStatus.Completed).GroupBy(row => row.Outcome.Reason)
                .Select(same => $"{same.Key}, in {same.Count()} of {rows.Count} runs. The first: {same.First().Outcome.Message}"),
        ],
    };

    private static bool HasGoal(SweepCase each) => each.Experiment.Controller != ControllerKind.OpenLoop;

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
