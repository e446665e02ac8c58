using System.Globalization;
using Eas.Experiments;

namespace Eas.Runs;

/// <summary>Sets out a run's metrics beside the paper's, the same for the terminal and the report.</summary>
public static class MetricsTable
{
    /// <summary>How the source cell of a row starts when its figures are the paper's.</summary>
    public const string PaperPrefix = "paper ";

    private static readonly Column[] Columns =
    [
        new("From s", line => Cell(line.FromS, 1)),
        new("Settling s", line => line.NeverSettled ? "never" : Cell(line.Leg.SettlingS - (line.FromS ?? 0), 1)),
        new("Overshoot mm", line => Cell(line.Leg.OvershootM * 1e3, 1)),
        new("Peak force mN", line => Cell(line.Leg.PeakForceN * 1e3, 2), IsPapersOnly: true),
        new("RMS force mN", line => Cell(line.Leg.RmsForceN * 1e3, 2), IsPapersOnly: true),
        new("Peak coil force mN", line => Cell(line.Leg.PeakCoilForceN * 1e3, 2)),
        new("RMS coil force mN", line => Cell(line.Leg.RmsCoilForceN * 1e3, 2)),
        new("Mean error mm", line => Cell(line.Leg.MeanErrorM * 1e3, 2)),
        new("RMS error mm", line => Cell(line.Leg.RmsErrorM * 1e3, 2)),
        new("Ends differ mm", line => Cell(line.Leg.EndsDifferM * 1e3, 2)),
        new("Max error mm", line => Cell(line.Leg.MaxErrorM * 1e3, 1)),
        new("Error variance mm²", line => Cell(line.Leg.ErrorVarianceM2 * 1e6, 2)),
        new("Final gap m", line => Cell(line.Leg.FinalGapM, line.IsOurs ? 4 : 2)),
    ];

    /// <summary>The gap table and the coil table; none for a run in which no unit ran.</summary>
    public static IReadOnlyList<TextTable> For(RunSummary summary) =>
        summary.Metrics is { Links.Count: > 0 } metrics ? [Gaps(summary, metrics, PaperBeside(summary)), Coils(metrics)] : [];

    /// <summary>The gap table with only what can be held against another run's; null if no unit ran.</summary>
    public static TextTable? ToCompare(RunSummary summary) =>
        summary.Metrics is { Links.Count: > 0 } metrics ? Gaps(summary, metrics, []) : null;

    private static IReadOnlyList<PaperFigure> PaperBeside(RunSummary summary) =>
        summary.LiveGoalChanges is not [_, ..] && summary.Warnings.All(each => each.Reason != RunWarning.StartDiffers)
            ? PaperFigures.For(summary.Experiment)
            : [];

    private static TextTable Gaps(RunSummary summary, RunMetrics metrics, IReadOnlyList<PaperFigure> paper)
    {
        Experiment experiment = summary.Experiment;
        Line[] lines =
        [
            .. Enumerable.Range(0, experiment.Links.Count).SelectMany(link => LinesOfLink(experiment, metrics, paper, link)),
            .. paper.Where(figure => figure.LinkIndex is null).Select(figure => PaperLine(figure) with { Link = "all" }),
        ];
        if (lines.Any(line => line.LegIndex > 0))
        {
            lines = [.. lines.Select(line => line with { FromS = StartOf(line, summary) })];
        }

        Column[] columns =
        [
            .. Columns.Where(column => (!column.IsPapersOnly || HasForces(paper)) && lines.Any(line => column.Cell(line).Length > 0)),
        ];
        return new TextTable(
            "Gaps",
            ["Link", "Source", .. columns.Select(column => column.Header)],
            [.. lines.Select(line => (string[])[line.Link, line.Source, .. columns.Select(column => column.Cell(line))])],
            LabelColumns: 2)
        {
            Notes = [.. GapNotes(summary, metrics), .. ForceNotes(metrics, paper)],
        };
    }

    // A leg's first rows may have been lost, so its start is taken from the change of goal itself.
    private static double StartOf(Line line, RunSummary summary) => line switch
    {
        { LegIndex: 0 } => 0,
        { IsOurs: false } => summary.Experiment.GoalChanges[line.LegIndex - 1].TimeS,
        _ => summary.Experiment.GoalChanges.Concat(summary.LiveGoalChanges ?? [])
            .Where(change => change.TimeS < line.Leg.StartS + (Experiment.PeriodS / 2))
            .Max(change => (double?)change.TimeS) ?? line.Leg.StartS,
    };

    /// <summary>Leg by leg: both estimates, the truth, then the paper. Only the first line of a leg names the link.</summary>
    private static IEnumerable<Line> LinesOfLink(
        Experiment experiment, RunMetrics metrics, IReadOnlyList<PaperFigure> paper, int link)
    {
        (int left, int right) = (experiment.Units[link], experiment.Units[link + 1]);
        Line[] ours =
        [
            .. OurLines($"unit {left}", metrics.Estimate(left, right)),
            .. OurLines($"unit {right}", metrics.Estimate(right, left)),
            .. OurLines("true gap", metrics.TrueGap(left, right)),
        ];
        foreach (IGrouping<int, Line> leg in ours.GroupBy(line => line.LegIndex))
        {
            string goal = leg.First().Leg.GoalM is { } goalM ? $" to {Cell(goalM, 3)} m" : "";
            Line[] lines =
                [.. leg, .. paper.Where(figure => figure.LinkIndex == link && figure.LegIndex == leg.Key).Select(PaperLine)];
            lines[0] = lines[0] with { Link = $"{left}-{right}{goal}" };
            foreach (Line line in lines)
            {
                yield return line;
            }
        }
    }

    private static IEnumerable<Line> OurLines(string source, LinkMetrics? link) =>
        link?.Legs.Select((leg, index) => new Line(source, leg, index, IsOurs: true)) ?? [];

    private static Line PaperLine(PaperFigure figure)
    {
        string source = figure.Source == RunSource.Hardware ? "hardware" : "simulation";
        string unit = figure.Unit is null ? "" : $", unit {figure.Unit}";
        return new Line(PaperPrefix + source + unit, figure.Metrics, figure.LegIndex, IsOurs: false);
    }

    private static IEnumerable<string> GapNotes(RunSummary summary, RunMetrics metrics)
    {
        LinkMetrics[] links = [.. metrics.Links, .. metrics.TrueGaps];
        if (summary.Outcome.Status != RunStatus.Completed)
        {
            yield return "The run ended early, and its figures stop there. "
                + $"A gap counts as settled only if it had been in the band for {MetricsAccumulator.ProvingS} s by then.";
        }
        else if (links.Any(link => link.Legs is [.., { SettledLate: true }]))
        {
            yield return $"A gap came into the band in the run's last {MetricsAccumulator.ProvingS} s, "
                + "so it may only have been passing through. Fly for longer to be sure.";
        }

        if (links.SelectMany(link => link.Legs).Any(leg => leg is { MeanErrorM: not null, RmsErrorM: null }))
        {
            yield return "An RMS error is missing: the summary is from an older version, and the log does not cover the leg.";
        }

        if (summary.Experiment.Controller != ControllerKind.OpenLoop)
        {
            yield return $"Settling is to within {Cell(MetricsAccumulator.SettlingBandM * 1e3, 1)} mm, "
                + "counted from when its goal was set: t = 0 for the first. "
                + "Errors cover the last 30 s of a goal, and are blank for a goal held less long.";
            yield return "A unit's error is by its own sensor. The true error can be larger by as much as the ends differ.";
        }
    }

    private static bool HasForces(IReadOnlyList<PaperFigure> paper) => paper.Any(figure => figure.Metrics.PeakForceN is not null);

    private static IEnumerable<string> ForceNotes(RunMetrics metrics, IReadOnlyList<PaperFigure> paper)
    {
        yield return "The coil force is that between two loops with both ends' currents. It is measured alike for every controller.";
        if (metrics.Links.SelectMany(link => link.Legs).Any(leg => leg.PeakCoilForceN is null))
        {
            yield return "A coil force is missing: the log does not hold both ends' rows of that leg.";
        }

        if (HasForces(paper))
        {
            yield return "Peak force and RMS force are by the paper's dipole formula, which gives more. Hold only those against the paper.";
        }

        if (paper.Any(figure => figure.Metrics.RmsForceN is not null))
        {
            yield return "The paper's RMS forces are about √10 below what its own formula, used here, gives.";
        }
    }

    private static TextTable Coils(RunMetrics metrics) => new(
        "Coils, last 30 s",
        ["Unit", "Mean power W"],
        [.. metrics.Coils.Select(coil => (string[])[$"{coil.Unit}", Cell(coil.MeanPowerW, 2)])],
        LabelColumns: 1);

    private static string Cell(double? value, int decimals) => value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "";

    /// <param name="IsPapersOnly">Stands only beside the paper's own figure of that kind.</param>
    private sealed record Column(string Header, Func<Line, string> Cell, bool IsPapersOnly = false);

    private sealed record Line(string Source, LegMetrics Leg, int LegIndex, bool IsOurs, string Link = "")
    {
        /// <summary>When the leg's goal was set; null if no goal of the run changed.</summary>
        public double? FromS { get; init; }

        public bool NeverSettled => IsOurs && Leg is { GoalM: not null, SettlingS: null };
    }
}
