using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>One run of a sweep.</summary>
/// <param name="Seed">In a series, the trial's number.</param>
public sealed record SweepRow(SweepCase Case, long Seed, Outcome Outcome, FormationFigures Figures)
{
    /// <summary>Only a trial has one.</summary>
    public RunSummary? Summary { get; init; }

    /// <summary>The first of each reason. Null in a sweep of an older version, which kept none.</summary>
    internal IReadOnlyList<RunWarning>? Warnings { get; init => field = value?.DistinctBy(warning => warning.Reason).ToArray(); } = [];

    internal IEnumerable<string> WarningReasons => Warnings?.Select(warning => warning.Reason) ?? [];

    /// <summary>It flew, and did not complete. A refused run never flew, so it says nothing of its controller.</summary>
    internal bool EndedEarly => Outcome.Status is not (RunStatus.Completed or RunStatus.Refused);
}
