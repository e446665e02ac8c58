using Eas.Experiments;
using Eas.Files;
using Eas.Runs;

namespace Eas.Analysis;

/// <summary>Streams a run's telemetry period by period. The file is in order of arrival, and a report can come late.</summary>
public static class LoggedPeriods
{
    private const int LatestArrivalPeriods = 100;

    // Braking and the stop may take 20 s past the end of a run. This leaves room for a computer that stood still.
    private const double AfterEndS = 3600;

    /// <summary>Only periods that have rows, in rising order. A row that came twice is given once.</summary>
    public static IEnumerable<(int Period, List<TelemetryRow> Rows)> Of(RunFolder folder, Experiment experiment)
    {
        HashSet<(int, int)> ends = [.. LinkEnd.AllOf(experiment).Select(end => (end.Unit, end.Neighbor))];
        var waiting = new SortedList<int, List<TelemetryRow>>();
        int given = -1;
        foreach (TelemetryRow row in folder.ReadTelemetry())
        {
            int period = (int)Math.Round(row.TimeS / Experiment.PeriodS);
            List<TelemetryRow> rows = waiting.GetValueOrDefault(period) ?? [];
            TelemetryRow? twin = rows.Find(other => (other.Unit, other.Neighbor) == (row.Unit, row.Neighbor));
            string? problem = !ends.Contains((row.Unit, row.Neighbor)) ? "belongs to no link of the experiment"
                : period < 0 || row.TimeS > experiment.DurationS + (row.State == TelemetryRow.RunningState ? 0 : AfterEndS)
                    ? "lies outside the run"
                : period <= given ? "follows much later rows. Sort the rows by time_s"
                : twin is not null && twin != row ? "is there twice, with different values"
                : null;
            if (problem is not null)
            {
                string path = folder.PathOf(RunFolder.TelemetryFile);
                throw new InputException(Invariant(
                    $"{path}: the row of unit {row.Unit} towards {row.Neighbor} at {row.TimeS} s {problem}."));
            }

            waiting[period] = twin is null ? [.. rows, row] : rows;
            for (; waiting.Keys[0] < period - LatestArrivalPeriods; waiting.RemoveAt(0))
            {
                given = waiting.Keys[0];
                yield return (given, waiting.Values[0]);
            }
        }

        foreach ((int period, List<TelemetryRow> rows) in waiting)
        {
            yield return (period, rows);
        }
    }
}
