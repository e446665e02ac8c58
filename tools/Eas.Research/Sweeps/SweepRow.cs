using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>One run of a sweep.</summary>
/// <param name="Seed">In a series, the trial's number.</param>
public sealed record SweepRow(SweepCase Case, long Seed, Outcome Outcome, FormationFigures Figures)
{
    /// <summary>Only a trial has one.</summary>
    public RunSummary? Summary { get; init; }
}
