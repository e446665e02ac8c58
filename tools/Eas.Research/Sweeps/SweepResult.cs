using Eas.Runs;

namespace Eas.Sweeps;

/// <summary>The runs that a sweep finished, by case and seed.</summary>
public sealed class SweepResult(SweepPlan plan, IReadOnlyList<SweepCase> cases, IReadOnlyList<SweepRow> rows)
{
    internal const string CaveatsHeader = "Warnings and faults";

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
        .. cases.Any(each => each.HasGoal) ? SweepMetric.Paper : [],
        .. cases.All(each => each.HasGoal) ? [] : (SweepMetric[])[SweepMetric.FinalGap],
    ];

    /// <summary>A series' trials that did not complete and were flown again, each with its reason.</summary>
    public IReadOnlyList<string> SetAside { get; init; } = [];

    public bool HasIntervals => cases.Any(each => Metrics.Any(metric => IntervalOf(each, metric) is not null));

    /// <summary>The runs' warnings: one for each reason, which says how often it arose.</summary>
    public IReadOnlyList<RunWarning> Warnings => [.. SweepCaveats.Warnings(this)];

    internal IEnumerable<string> Controllers => cases.Select(each => each.Controller).Distinct();

    /// <summary>False if the varied values already tell each case's controller.</summary>
    internal bool NamesController =>
        plan.Axes.All(axis => axis.Key != "controller") || cases.Any(each => each.Experiment.FlownLaw is not null);

    private string[] NameHeaders =>
        ["Experiment", .. plan.Axes.Select(axis => axis.Key), .. NamesController ? ["Flown by"] : (string[])[]];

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

    public MedianInterval? IntervalOf(SweepCase each, SweepMetric metric) => MedianInterval.Of(Ranked(each, metric));

    /// <summary>A run that never settled or ended early ranks last, as infinity. So it does in <see cref="IntervalOf"/>.</summary>
    public Box? BoxOf(SweepCase each, SweepMetric metric) => Box.Of(Ranked(each, metric));

    /// <summary>How many of a case's runs have a figure, and how many it has.</summary>
    public (int With, int All) Count(SweepCase each, SweepMetric metric) =>
        (byCase[each.Number].Count(row => metric.Of(row.Figures) is not null), byCase[each.Number].Count());

    public TextTable Medians() => WithCaveats(new(
        plan.Source switch
        {
            RunSource.Hardware => "Medians (hardware)",
            RunSource.VirtualRig => "Medians (simulated: a virtual rig)",
            _ => $"Medians (simulated: {plan.Mode} mode, {plan.Settings.Plant} plant)",
        },
        [.. NameHeaders, "Runs", "Completed", "Settled", .. Metrics.Select(metric => metric.Title)],
        [.. cases.Select(Line)],
        NameHeaders.Length)
    {
        Notes =
        [
            "Settling is the slowest link's, to its first goal, from t = 0. Errors cover the last 30 s, "
            + "and are blank for a goal held less long. A run that never settled or ended early ranks last.",
            .. SweepCaveats.Notes(this),
        ],
    });

    /// <summary>The medians' confidence intervals.</summary>
    public TextTable Intervals() => WithCaveats(new(
        "95 % intervals of the medians",
        [.. NameHeaders, .. Metrics.Select(metric => metric.Title)],
        [
            .. cases.Select(each => (string[])
            [
                .. Names(each),
                .. Metrics.Select(metric =>
                    IntervalOf(each, metric) is var (low, high) ? $"{metric.Text(low)} to {metric.Text(high)}" : ""),
            ]),
        ],
        NameHeaders.Length)
    { Notes = [MedianInterval.Method] });

    /// <summary>The medians, and their intervals if there are any.</summary>
    public IReadOnlyList<TextTable> Tables() => HasIntervals ? [Medians(), Intervals()] : [Medians()];

    internal IEnumerable<SweepRow> RowsOf(SweepCase each) => byCase[each.Number];

    /// <summary>
    /// A case's figures, with infinity for each run that never settled or ended early. Left out, those would flatter it.
    /// A final gap has no worst value, and neither has a figure that the case's runs are too short for.
    /// </summary>
    private IEnumerable<double?> Ranked(SweepCase each, SweepMetric metric)
    {
        bool settles = metric == SweepMetric.Settling && each.HasGoal;
        bool applies = settles || (metric != SweepMetric.FinalGap && Count(each, metric).With > 0);
        return RowsOf(each).Select(row => metric.Of(row.Figures)
            ?? (applies && row.Outcome.Status != RunStatus.Refused ? double.PositiveInfinity : null));
    }

    private string[] Names(SweepCase each) => [each.Experiment.Name, .. each.Values, .. NamesController ? [each.Controller] : (string[])[]];

    private string[] Line(SweepCase each) =>
    [
        .. Names(each),
        $"{RowsOf(each).Count()}",
        $"{RowsOf(each).Count(row => row.Outcome.Status == RunStatus.Completed)}",
        each.HasGoal ? $"{Count(each, SweepMetric.Settling).With}" : "",
        .. Metrics.Select(metric => BoxOf(each, metric) is { } box ? metric.Text(box.Median) : ""),
    ];

    /// <summary>With a last column for each case's caveats, if any case has one. The table must have a row for each case.</summary>
    private TextTable WithCaveats(TextTable table) => !cases.Any(each => SweepCaveats.Of(this, each).Any()) ? table : table with
    {
        Headers = [.. table.Headers, CaveatsHeader],
        Rows = [.. table.Rows.Zip(cases, (row, each) => (string[])[.. row, string.Join(", ", SweepCaveats.Of(this, each))])],
    };
}
