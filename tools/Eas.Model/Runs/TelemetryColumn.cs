namespace Eas.Runs;

/// <summary>A column of telemetry.csv. To add one, give <see cref="TelemetryRow"/> a property and All a line.</summary>
internal sealed record TelemetryColumn(
    string Name, Action<CsvWriter, TelemetryRow> Write, Func<CsvReader, TelemetryRow, TelemetryRow> Read)
{
    /// <summary>Every run has this many leading columns. Later ones may be absent from older runs.</summary>
    private const int RequiredCount = 10;

    private const double BeyondAnyGapM = 100;

    private static readonly TelemetryRow Blank = new() { TimeS = 0, Unit = 0, Neighbor = 0, State = "" };

    public static readonly TelemetryColumn[] All =
    [
        Number("time_s", Decimals.Periods, row => row.TimeS, (row, value) => row with { TimeS = value }),
        Whole("unit", row => row.Unit, (row, value) => row with { Unit = value }),
        Whole("neighbor", row => row.Neighbor, (row, value) => row with { Neighbor = value }),
        Text("state", row => row.State, (row, value) => row with { State = value.ToLowerInvariant() }),
        Optional("range_m", Decimals.Metres, row => row.RangeM, (row, value) => row with { RangeM = value }),
        Number("gap_m", Decimals.Metres, row => row.GapM, (row, value) => row with { GapM = value }),
        Number("gap_rate_m_s", Decimals.Metres, row => row.GapRateMS, (row, value) => row with { GapRateMS = value }),
        Optional("goal_m", Decimals.Metres, row => row.GoalM, (row, value) => row with { GoalM = value }),
        Number("current_a", Decimals.Amps, row => row.CurrentA, (row, value) => row with { CurrentA = value }),
        Number("force_n", Decimals.Newtons, row => row.ForceN, (row, value) => row with { ForceN = value }),
        Whole("fresh", row => row.Fresh, (row, value) => row with { Fresh = value }),
        Whole("saturated", row => row.Saturated ? 1 : 0, (row, value) => row with { Saturated = value != 0 }),
        Text("reason", row => row.Reason, (row, value) => row with { Reason = value }),
        Whole("update_rate_hz", row => row.UpdateRateHz, (row, value) => row with { UpdateRateHz = value }),
        Whole("longest_gap_us", row => row.LongestGapUs, (row, value) => row with { LongestGapUs = value }),
        Whole("collection_us", row => row.CollectionUs, (row, value) => row with { CollectionUs = value }),
        Whole("missed_periods", row => row.MissedPeriods, (row, value) => row with { MissedPeriods = value }),
        Whole("free_heap_bytes", row => row.FreeHeapBytes, (row, value) => row with { FreeHeapBytes = value }),
        Whole("coil_heat_percent", row => row.CoilHeatPercent, (row, value) => row with { CoilHeatPercent = value }),
        new("sync_offset_us", (csv, row) => csv.Number(row.SyncOffsetUs),
            (csv, row) => row with { SyncOffsetUs = csv.OptionalWhole("sync_offset_us") }),
        Whole("note_age", row => row.NoteAge, (row, value) => row with { NoteAge = value }),
    ];

    public static TelemetryRow ReadRow(CsvReader csv)
    {
        TelemetryRow row = Blank;
        for (int i = 0; i < All.Length; i++)
        {
            row = i < RequiredCount || csv.Has(All[i].Name) ? All[i].Read(csv, row) : row;
        }

        if (row.State is not (TelemetryRow.RunningState or "stopped"))
        {
            throw csv.Error($"state must be running or stopped, not \"{row.State}\".");
        }

        return row.GapM < BeyondAnyGapM
            ? row
            : throw csv.Error("gap_m is far beyond any track. A spreadsheet may have taken its decimal point for a thousands separator.");
    }

    private static TelemetryColumn Number(
        string name, int decimals, Func<TelemetryRow, double> get, Func<TelemetryRow, double, TelemetryRow> set) =>
        new(name, (csv, row) => csv.Number(get(row), decimals), (csv, row) => set(row, csv.Number(name)));

    private static TelemetryColumn Optional(
        string name, int decimals, Func<TelemetryRow, double?> get, Func<TelemetryRow, double?, TelemetryRow> set) =>
        new(name, (csv, row) => csv.Number(get(row), decimals), (csv, row) => set(row, csv.OptionalNumber(name)));

    private static TelemetryColumn Whole(string name, Func<TelemetryRow, int> get, Func<TelemetryRow, int, TelemetryRow> set) =>
        new(name, (csv, row) => csv.Number(get(row)), (csv, row) => set(row, csv.Whole(name)));

    private static TelemetryColumn Text(
        string name, Func<TelemetryRow, string> get, Func<TelemetryRow, string, TelemetryRow> set) =>
        new(name, (csv, row) => csv.Text(get(row)), (csv, row) => set(row, csv.Text(name)));
}
