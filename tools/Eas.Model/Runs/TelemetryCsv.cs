namespace Eas.Runs;

/// <summary>Writes and reads a line of telemetry.csv by <see cref="TelemetryColumns"/>.</summary>
internal static class TelemetryCsv
{
    /// <summary>Every run has this many leading columns. Later ones may be absent from older runs.</summary>
    private const int RequiredCount = 10;

    private const double BeyondAnyGapM = 100;

    public static void Write(CsvWriter csv, TelemetryRow row)
    {
        TelemetryColumn[] columns = TelemetryColumns.List;
        for (int place = 0; place < columns.Length; place++)
        {
            if (columns[place].TextOf is { } text)
            {
                csv.Text(text(row));
            }
            else
            {
                csv.Number(row.Numbers[place], columns[place].Digits);
            }
        }

        csv.EndRow();
    }

    public static TelemetryRow Read(CsvReader csv)
    {
        var row = new TelemetryRow { TimeS = 0, Unit = 0, Neighbor = 0, State = "" };
        for (int place = 0; place < TelemetryColumns.List.Length; place++)
        {
            TelemetryColumn column = TelemetryColumns.List[place];
            if (place >= RequiredCount && !csv.Has(column.Name))
            {
                continue;
            }

            if (column.WithText is { } withText)
            {
                row = withText(row, csv.Text(column.Name));
            }
            else
            {
                row.Numbers[place] = (column.Digits == 0 ? csv.OptionalWhole(column.Name) : csv.OptionalNumber(column.Name))
                    ?? (column.MayBeEmpty ? TelemetryColumn.Empty : throw csv.Error($"{column.Name} is empty."));
            }
        }

        if (row.State is not (TelemetryRow.RunningState or TelemetryRow.BrakingState or "stopped"))
        {
            throw csv.Error($"state must be running, braking or stopped, not \"{row.State}\".");
        }

        return row.GapM < BeyondAnyGapM
            ? row
            : throw csv.Error("gap_m is far beyond any track. A spreadsheet may have taken its decimal point for a thousands separator.");
    }
}
