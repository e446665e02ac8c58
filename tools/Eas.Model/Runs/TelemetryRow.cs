namespace Eas.Runs;

/// <summary>What one unit reported about one neighbour in one period. Gaps are positive, between coil centres.</summary>
public sealed record TelemetryRow
{
    /// <summary>The state whose rows count towards the metrics.</summary>
    public const string RunningState = "running";

    /// <summary>The start of the period; 0 is the run's first.</summary>
    public required double TimeS { get; init; }

    public required int Unit { get; init; }

    public required int Neighbor { get; init; }

    public required string State { get; init; }

    /// <summary>The measurement. With no <see cref="Fresh"/> reading it is the last valid one, which the filter ignored.</summary>
    public double? RangeM { get; init; }

    /// <summary>The filter's estimate.</summary>
    public double GapM { get; init; }

    /// <summary>Positive while the gap opens.</summary>
    public double GapRateMS { get; init; }

    /// <summary>Null in open loop.</summary>
    public double? GoalM { get; init; }

    /// <summary>The signed amplitude of this link's tone.</summary>
    public double CurrentA { get; init; }

    /// <summary>The period's mean force by the unit's own model. Positive pushes apart.</summary>
    public double ForceN { get; init; }

    /// <summary>New range readings in the period.</summary>
    public int Fresh { get; init; }

    /// <summary>Whether the current limit scaled the amplitude down.</summary>
    public bool Saturated { get; init; }

    /// <summary>Why the unit refused or stopped; empty if it did not.</summary>
    public string Reason { get; init; } = "";

    /// <summary>PWM updates per second.</summary>
    public int UpdateRateHz { get; init; }

    /// <summary>The longest time between two PWM updates.</summary>
    public int LongestGapUs { get; init; }

    /// <summary>Time taken by garbage collection.</summary>
    public int CollectionUs { get; init; }

    public int MissedPeriods { get; init; }

    public int FreeHeapBytes { get; init; }

    /// <summary>The coil's heat as a share of its limit.</summary>
    public int CoilHeatPercent { get; init; }

    /// <summary>The sync message's arrival against the unit's own period; null when none came.</summary>
    public int? SyncOffsetUs { get; init; }

    /// <summary>Fast controller: how many periods old the neighbour's note was that this period took in; 0 for none.</summary>
    public int NoteAge { get; init; }
}
