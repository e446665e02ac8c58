using Eas.Experiments;
using Eas.Runs;

namespace Eas.Sweeps;

/// <summary>What the medians and boxes of a sweep or a series would hide, in words.</summary>
internal static class SweepCaveats
{
    /// <summary>One for each reason, with how often it arose and its first message.</summary>
    public static IEnumerable<RunWarning> Warnings(SweepResult result) =>
        from row in result.Rows
        from warning in row.Warnings ?? []
        group (Row: row, warning.Message) by warning.Reason into same
        let first = same.First()
        select new RunWarning(
            same.Key,
            $"In {same.Count()} of {result.Rows.Count} {(result.Plan.IsLive ? "trials" : "runs")}. "
                + $"The first is {NameOf(result.Plan, first.Row)}. {first.Message}".TrimEnd());

    /// <summary>A few words for each kind of trouble among a case's runs.</summary>
    public static IEnumerable<string> Of(SweepResult result, SweepCase each) =>
        result.RowsOf(each).SelectMany(row => (string[])
        [
            .. row.Outcome.Status == RunStatus.Completed ? []
                : (string[])[$"{(row.EndedEarly ? "ended early" : "refused")}: {row.Outcome.Reason}"],
            .. row.WarningReasons.Select(reason => $"warned: {reason}"),
        ]).CountBy(words => words).Select(same => $"{same.Value} {same.Key}");

    /// <summary>What flew, and what was done to it, for a legend.</summary>
    public static IReadOnlyList<string> Facts(SweepResult result) =>
        [string.Join(", ", result.Controllers), .. RunLabels.Injected(result.Plan.Settings)];

    /// <summary>Sentences for under the table of medians.</summary>
    public static IEnumerable<string> Notes(SweepResult result)
    {
        (SweepPlan plan, IReadOnlyList<SweepRow> rows) = (result.Plan, result.Rows);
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

        int late = rows.Count(row => row.Case.Experiment.DurationS - row.Figures.SettlingS < MetricsAccumulator.ProvingS);
        if (late > 0)
        {
            yield return $"{late} of the runs came into the band in their last {MetricsAccumulator.ProvingS} s, "
                + "so they may only have been passing through. Fly for longer to be sure.";
        }

        if (plan is { Averaged: true, IsLive: false })
        {
            yield return "The averaged mode does not watch sensors, coils or the course, so it gives none of those warnings.";
        }

        if (result.SetAside.Count > 0)
        {
            yield return $"Not counted, and kept in {SeriesFolder.SetAsideFolder}: {string.Join(", ", result.SetAside)}.";
        }

        double leftover = result.Cases.Max(each => each.Experiment.Links.Select((_, link) => Leftover.Of(each.Experiment, link)).Max());
        if (leftover > 0)
        {
            yield return FormattableString.Invariant(
                $"Links that share a frequency have a leftover force of up to {100 * leftover:F1} %. eas plan shows which.");
        }

        foreach (string failure in Failures(result))
        {
            yield return failure;
        }
    }

    /// <summary>A sentence for each reason for which runs did not complete.</summary>
    public static IEnumerable<string> Failures(SweepResult result) =>
        result.Rows.Where(row => row.Outcome.Status != RunStatus.Completed).GroupBy(row => row.Outcome.Reason)
            .Select(same => $"{same.Key}, in {same.Count()} of {result.Rows.Count} runs. The first: {same.First().Outcome.Message}");

    private static string NameOf(SweepPlan plan, SweepRow row) => plan.IsLive
        ? $"trial {row.Seed}"
        : $"seed {row.Seed} of {string.Join(", ", [row.Case.Experiment.Name, .. plan.Assignments(row.Case)])}";

    private static bool EndedAstray(SweepRow row)
    {
        Experiment experiment = row.Case.Experiment;
        double lastS = experiment.DurationS - Experiment.PeriodS;
        return experiment.GoalChanges.Count > 0 && row.Figures.FinalGapsM
            .Select((gapM, link) => gapM - experiment.GoalAt(link, lastS))
            .Any(errorM => Math.Abs(errorM ?? 0) > MetricsAccumulator.SettlingBandM);
    }
}
