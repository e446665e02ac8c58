using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>One run of a sweep.</summary>
public sealed record SweepRow(SweepCase Case, long Seed, Outcome Outcome, FormationFigures Figures);
