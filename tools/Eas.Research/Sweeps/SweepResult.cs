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

    /// <summary>A series' trials that did not complete and were flown again, each with its reason.</summary>
    public IReadOnlyList<string> SetAside { get; init; } = [];

    public bool HasIntervals => cases.Any(each => Metrics.Any(metric => IntervalOf(each, metric) is not null));

    /// <summary>Whether a folder holds a sweep or a series of trials.</summary>
    public static bool IsIn(string directory) => FolderKind.Sweep.IsIn(directory) || FolderKind.Series.IsIn(directory);

    /// <summary>What such a folder holds so far.</summary>
    public static SweepResult Read(string directory)
    {
        if (FolderKind.Series.IsIn(directory))
        {
            var series = SeriesFolder.Open(directory);
            return series.Result(series.Rows());
        }

        SweepPlan plan = SweepFile.Load(directory);
        IReadOnlyList<SweepCase> cases = plan.Cases();
        return new SweepResult(plan, cases, [.. RunsCsv.Read(Path.Combine(directory, RunsCsv.Name), cases)]);
    }

    /// <summary>A panel without a box is left out, except the first.</summary>
    internal static SweepMetric[] MetricsToDraw(IReadOnlyList<SweepResult> results) =>
    [
        .. results.SelectMany(result => result.Metrics).Distinct().Where((metric, panel) =>
            panel == 0 || results.Any(result => result.Rows.Any(row => metric.Of(row.Figures) is not null))),
    ];

    public MedianInterval? IntervalOf(SweepCase each, SweepMetric metric) =>
        MedianInterval.Of(byCase[each.Number].Select(row => metric.Of(row.Figures)));

    public Box? BoxOf(SweepCase each, SweepMetric metric) => Box.Of(byCase[each.Number].Select(row => metric.Of(row.Figures)));

    /// <summary>How many of a case's runs have a figure, and how many it has.</summary>
    public (int With, int All) Count(SweepCase each, SweepMetric metric) =>
        (byCase[each.Number].Count(row => metric.Of(row.Figures) is not null), byCase[each.Number].Count());

    public TextTable Medians() => new(
        plan.Source switch
        {
            RunSource.Hardware => "Medians (hardware)",
            RunSource.VirtualRig => "Medians (simulated: a virtual rig)",
            _ => $"Medians (simulated: {plan.Mode} mode, {plan.Settings.Plant} plant)",
        },
        ["Experiment", .. plan.Axes.Select(axis => axis.Key), "Runs", "Completed", "Settled", .. Metrics.Select(metric => metric.Title)],
        [.. cases.Select(Line)],
        LabelColumns: 1 + plan.Axes.Count)
    {
        Notes =
        [
            "Settling is the slowest link's, to its first goal, from t = 0. Errors cover the last 30 s of the runs that completed, "
            + "and are blank for a goal held less long.",
            .. Warnings(),
            .. rows.Where(row => row.Outcome.Status != RunStatus.Completed).GroupBy(row => row.Outcome.Reason)
                .Select(same => $"{same.Key}, in {same.Count()} of {rows.Count} runs. The first: {same.First().Outcome.Message}"),
        ],
    };

    /// <summary>The medians' confidence intervals.</summary>
    public TextTable Intervals() => new(
        "95 % intervals of the medians",
        ["Experiment", .. plan.Axes.Select(axis => axis.Key), .. Metrics.Select(metric => metric.Title)],
        [
            .. cases.Select(each => (string[])
            [
                each.Experiment.Name, .. each.Values,
                .. Metrics.Select(metric =>
                    IntervalOf(each, metric) is var (low, high) ? $"{metric.Text(low)} to {metric.Text(high)}" : ""),
            ]),
        ],
        LabelColumns: 1 + plan.Axes.Count)
    { Notes = [MedianInterval.Method] };

    /// <summary>The medians, and their intervals if there are any.</summary>
    public IReadOnlyList<TextTable> Tables() => HasIntervals ? [Medians(), Intervals()] : [Medians()];

    private static bool HasGoal(SweepCase each) => each.Experiment.Controller != ControllerKind.OpenLoop;

    private IEnumerable<string> Warnings()
    {
        string[] changes =
        [
            .. plan.Settings.PlantSettings.Select(pair => FormattableString.Invariant($"{pair.Key}={pair.Value}")),
            .. plan.Settings.Faults.Select(fault => $"the fault {fault}"),
        ];
        if (changes.Length > 0)
        {
            yield return $"The plant has {string.Join(", ", changes)}.";
        }

        int astray = rows.Count(row => row.Figures.SettlingS is not null && EndedAstray(row));
        if (astray > 0)
        {
            yield return $"{astray} of the runs that settled to their first goals ended away from their last.";
        }

        foreach (IGrouping<string, RunWarning> same in rows
            .SelectMany(row => row.Summary?.Warnings.DistinctBy(warning => warning.Reason) ?? []).GroupBy(warning => warning.Reason))
        {
            yield return $"Warning {same.Key}, in {same.Count()} of {rows.Count} trials. The first: {same.First().Message}";
        }

        if (SetAside.Count > 0)
        {
            yield return $"Not counted, and kept in {SeriesFolder.SetAsideFolder}: {string.Join(", ", SetAside)}.";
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
        .. Metrics.Select(metric => BoxOf(each, metric) is { } box ? metric.Text(box.Median) : ""),
    ];
}
