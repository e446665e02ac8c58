using Eas.Runs;

namespace Eas.Space;

/// <summary>The content of a formation's summary.json. The satellites and links are in the resolved file beside it.</summary>
public sealed record FormationSummary
{
    public int Format { get; init; } = RunSummary.CurrentFormat;

    /// <summary>Tells this file from that of a run on the track.</summary>
    public string Kind { get; init; } = SummaryJson.FormationKind;

    public required string ToolVersion { get; init; }

    public RunSource Source { get; init; } = RunSource.Simulation;

    public required Outcome Outcome { get; init; }

    public required int Satellites { get; init; }

    public required int Links { get; init; }

    public required FormationSettings Settings { get; init; }

    /// <summary>Null until the run has ended.</summary>
    public FormationMetrics? Metrics { get; init; }
}
