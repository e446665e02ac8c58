using Eas.Runs;
using static System.FormattableString;

namespace Eas.Sweeps;

/// <summary>A series' trials one by one, each with the start that was measured.</summary>
public static class TrialTable
{
    public static TextTable Of(SweepResult result) => new(
        "Trials",
        ["Trial", .. result.Plan.Axes.Select(axis => axis.Key), "Outcome", "Settling s", "Off the start mm", "Rate mm/s", "Attempts"],
        [.. result.Rows.Select(Line)],
        LabelColumns: 2 + result.Plan.Axes.Count)
    {
        Notes = ["Distance and rate are those at the start of control, by the units' sensors, for each link from the left."],
    };

    private static string[] Line(SweepRow row)
    {
        MeasuredStart? start = row.Summary?.Start;
        IReadOnlyList<LinkStart> links = start?.Links ?? [];
        bool completed = row.Outcome.Status == RunStatus.Completed;
        return
        [
            Invariant($"{row.Seed}"), .. row.Case.Values,
            string.Join(", ", [completed ? "completed" : row.Outcome.Reason, .. row.WarningReasons.Select(each => $"warning: {each}")]),
            completed && row.Case.HasGoal ? SweepMetric.Settling.Text(row.Figures.SettlingS ?? double.PositiveInfinity) : "",
            string.Join(", ", links.Zip(row.Case.Experiment.Links, (at, link) => at.OffText(link.StartM))),
            string.Join(", ", links.Select(at => at.RateText())),
            Invariant($"{start?.Attempts}"),
        ];
    }
}
