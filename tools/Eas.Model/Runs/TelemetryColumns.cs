using Firmware.Core.Messages;
using Firmware.Core.Timing;
using static Eas.Runs.TelemetryColumn;

namespace Eas.Runs;

/// <summary>The one list of logged values. A run's rows, telemetry.csv, its reader and the ULog export all follow it.</summary>
public static class TelemetryColumns
{
    /// <summary>
    /// To log another value, give it a place in the message and add a <see cref="Value"/> at the end. Name it with its unit.
    /// </summary>
    internal static readonly TelemetryColumn[] List =
    [
        Key("time_s", Decimals.Periods, sent => sent.TimeS),
        Key("unit", 0, sent => sent.Unit),
        Key("neighbor", 0, sent => sent.Neighbor),
        Text("state", row => row.State, (row, text) => row with { State = text.ToLowerInvariant() }, TelemetryRow.RunningState),
        Value("range_m", Decimals.Metres, sent => sent.Link.RangeMicrometres / 1e6),
        Filled("gap_m", Decimals.Metres, sent => sent.Link.GapMicrometres / 1e6),
        Filled("gap_rate_m_s", Decimals.Metres, sent => sent.Link.RateMicrometresPerSecond / 1e6),
        Value("goal_m", Decimals.Metres, sent => sent.HasGoal ? sent.Link.GoalMicrometres / 1e6 : Empty),
        Filled("current_a", Decimals.Amps, sent => sent.Link.AmplitudeMicroamps / 1e6),
        Filled("force_n", Decimals.Newtons, sent => sent.Link.ForceMicronewtons / 1e6),
        Filled("fresh", 0, sent => sent.Link.Fresh),
        Filled("saturated", 0, sent => sent.Link.Saturated ? 1 : 0),
        Text("reason", row => row.Reason, (row, text) => row with { Reason = text }),
        Filled("update_rate_hz", 0, sent => sent.Message.Updates * PhaseClock.PeriodsPerSecond),
        Filled("longest_gap_us", 0, sent => sent.Message.LongestGapMicroseconds),
        Filled("collection_us", 0, sent => sent.Message.CollectionMicroseconds),
        Filled("missed_periods", 0, sent => sent.Message.MissedPeriods),
        Filled("free_heap_bytes", 0, sent => sent.Message.FreeHeapBytes),
        Filled("coil_heat_percent", 0, sent => sent.Message.CoilHeatPercent),
        Value("sync_offset_us", 0, sent => sent.Message.SyncOffsetMicroseconds is not Protocol.NoOffset and var us ? us : Empty),
        Filled("note_age", 0, sent => sent.Link.NoteAge),
    ];

    private static readonly Dictionary<string, int> Places = List.Index().ToDictionary(each => each.Item.Name, each => each.Index);

    /// <summary>In the order of telemetry.csv.</summary>
    public static IReadOnlyList<TelemetryColumn> All { get; } = List.AsReadOnly();

    internal static int PlaceOf(string name) =>
        Places.TryGetValue(name, out int place) ? place : throw new ArgumentException($"The log has no column {name}.", nameof(name));
}
