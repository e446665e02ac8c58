using System.Diagnostics.CodeAnalysis;

namespace Eas.Runs;

/// <summary>What one unit reported about one neighbour in one period. Gaps are positive, between coil centres.</summary>
/// <remarks>It holds every value of <see cref="TelemetryColumns"/>. A new one needs no property: read it as <c>row["name"]</c>.</remarks>
public sealed record TelemetryRow
{
    /// <summary>The state whose rows count towards the metrics.</summary>
    public const string RunningState = "running";

    /// <summary>The run has ended, and the gaps are being brought to rest. Such rows may lie past the run's duration.</summary>
    public const string BrakingState = "braking";

    private static readonly double[] Blank = [.. TelemetryColumns.List.Select(column => column.MayBeEmpty ? TelemetryColumn.Empty : 0)];

    public TelemetryRow() => Numbers = [.. Blank];

    [SetsRequiredMembers]
    public TelemetryRow(SentLink sent, string state, string reason)
    {
        TelemetryColumn[] columns = TelemetryColumns.List;
        double[] numbers = new double[columns.Length];
        for (int place = 0; place < numbers.Length; place++)
        {
            numbers[place] = columns[place].Source is { } source ? source(sent) : TelemetryColumn.Empty;
        }

        (Numbers, State, Reason) = (numbers, state, reason);
    }

    // A with-expression calls this, and must not write into the original's numbers.
    [SetsRequiredMembers]
    private TelemetryRow(TelemetryRow original) => (Numbers, State, Reason) = ([.. original.Numbers], original.State, original.Reason);

    /// <summary>The start of the period; 0 is the run's first.</summary>
    public required double TimeS { get => Numbers[At.TimeS]; init => Numbers[At.TimeS] = value; }

    public required int Unit { get => (int)Numbers[At.Unit]; init => Numbers[At.Unit] = value; }

    public required int Neighbor { get => (int)Numbers[At.Neighbor]; init => Numbers[At.Neighbor] = value; }

    public required string State { get; init; }

    /// <summary>The measurement. With no <see cref="Fresh"/> reading it is the last valid one, which the filter ignored.</summary>
    public double? RangeM { get => Known(At.RangeM); init => Numbers[At.RangeM] = value ?? TelemetryColumn.Empty; }

    /// <summary>The filter's estimate.</summary>
    public double GapM { get => Numbers[At.GapM]; init => Numbers[At.GapM] = value; }

    /// <summary>Positive while the gap opens.</summary>
    public double GapRateMS { get => Numbers[At.GapRateMS]; init => Numbers[At.GapRateMS] = value; }

    /// <summary>Null in open loop.</summary>
    public double? GoalM { get => Known(At.GoalM); init => Numbers[At.GoalM] = value ?? TelemetryColumn.Empty; }

    /// <summary>The signed amplitude of this link's tone.</summary>
    public double CurrentA { get => Numbers[At.CurrentA]; init => Numbers[At.CurrentA] = value; }

    /// <summary>The period's mean force by the unit's own model. Positive pushes apart.</summary>
    public double ForceN { get => Numbers[At.ForceN]; init => Numbers[At.ForceN] = value; }

    /// <summary>New range readings in the period.</summary>
    public int Fresh { get => (int)Numbers[At.Fresh]; init => Numbers[At.Fresh] = value; }

    /// <summary>Whether the current limit scaled the amplitude down.</summary>
    public bool Saturated { get => Numbers[At.Saturated] != 0; init => Numbers[At.Saturated] = value ? 1 : 0; }

    /// <summary>Why the unit refused or stopped; empty if it did not.</summary>
    public string Reason { get; init; } = "";

    /// <summary>PWM updates per second.</summary>
    public int UpdateRateHz { get => (int)Numbers[At.UpdateRateHz]; init => Numbers[At.UpdateRateHz] = value; }

    /// <summary>The longest time between two PWM updates.</summary>
    public int LongestGapUs { get => (int)Numbers[At.LongestGapUs]; init => Numbers[At.LongestGapUs] = value; }

    /// <summary>Time taken by garbage collection.</summary>
    public int CollectionUs { get => (int)Numbers[At.CollectionUs]; init => Numbers[At.CollectionUs] = value; }

    public int MissedPeriods { get => (int)Numbers[At.MissedPeriods]; init => Numbers[At.MissedPeriods] = value; }

    public int FreeHeapBytes { get => (int)Numbers[At.FreeHeapBytes]; init => Numbers[At.FreeHeapBytes] = value; }

    /// <summary>The coil's heat as a share of its limit.</summary>
    public int CoilHeatPercent { get => (int)Numbers[At.CoilHeatPercent]; init => Numbers[At.CoilHeatPercent] = value; }

    /// <summary>The sync message's arrival against the unit's own period; null when none came.</summary>
    public int? SyncOffsetUs { get => (int?)Known(At.SyncOffsetUs); init => Numbers[At.SyncOffsetUs] = value ?? TelemetryColumn.Empty; }

    /// <summary>How many periods old the neighbour's note or the own law's force was that this period took in; 0 for none.</summary>
    public int NoteAge { get => (int)Numbers[At.NoteAge]; init => Numbers[At.NoteAge] = value; }

    /// <summary>In the order of the columns. Only the maker of a row writes to it.</summary>
    internal double[] Numbers { get; }

    /// <summary>The number in the column of this name; null if the cell is empty or holds text.</summary>
    /// <exception cref="ArgumentException"><see cref="TelemetryColumns"/> has no such column.</exception>
    public double? this[string column] => Known(TelemetryColumns.PlaceOf(column));

    public bool Equals(TelemetryRow? other) =>
        other is not null && State == other.State && Reason == other.Reason && Numbers.AsSpan().SequenceEqual(other.Numbers);

    public override int GetHashCode() => HashCode.Combine(TimeS, Unit, Neighbor);

    private double? Known(int place) => double.IsNaN(Numbers[place]) ? null : Numbers[place];

    /// <summary>Each property's place among the columns, looked up once.</summary>
    private static class At
    {
        public static readonly int TimeS = TelemetryColumns.PlaceOf("time_s");
        public static readonly int Unit = TelemetryColumns.PlaceOf("unit");
        public static readonly int Neighbor = TelemetryColumns.PlaceOf("neighbor");
        public static readonly int RangeM = TelemetryColumns.PlaceOf("range_m");
        public static readonly int GapM = TelemetryColumns.PlaceOf("gap_m");
        public static readonly int GapRateMS = TelemetryColumns.PlaceOf("gap_rate_m_s");
        public static readonly int GoalM = TelemetryColumns.PlaceOf("goal_m");
        public static readonly int CurrentA = TelemetryColumns.PlaceOf("current_a");
        public static readonly int ForceN = TelemetryColumns.PlaceOf("force_n");
        public static readonly int Fresh = TelemetryColumns.PlaceOf("fresh");
        public static readonly int Saturated = TelemetryColumns.PlaceOf("saturated");
        public static readonly int UpdateRateHz = TelemetryColumns.PlaceOf("update_rate_hz");
        public static readonly int LongestGapUs = TelemetryColumns.PlaceOf("longest_gap_us");
        public static readonly int CollectionUs = TelemetryColumns.PlaceOf("collection_us");
        public static readonly int MissedPeriods = TelemetryColumns.PlaceOf("missed_periods");
        public static readonly int FreeHeapBytes = TelemetryColumns.PlaceOf("free_heap_bytes");
        public static readonly int CoilHeatPercent = TelemetryColumns.PlaceOf("coil_heat_percent");
        public static readonly int SyncOffsetUs = TelemetryColumns.PlaceOf("sync_offset_us");
        public static readonly int NoteAge = TelemetryColumns.PlaceOf("note_age");
    }
}
