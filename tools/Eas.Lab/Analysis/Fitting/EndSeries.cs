using Eas.Runs;

namespace Eas.Analysis.Fitting;

/// <summary>One end of a link, period by period, with its lost amplitudes filled in.</summary>
internal sealed class EndSeries
{
    // Beyond this, the rows on either side of a loss say nothing about it.
    private const int LongestBridge = 8;
    private const int StepsAround = 5;

    /// <param name="rows">Null where a row was lost.</param>
    /// <param name="coilsOn">The index of the first period with control.</param>
    public EndSeries(TelemetryRow?[] rows, int coilsOn, double limitA)
    {
        RangeM = [.. rows.Select(row => row is { Fresh: > 0, RangeM: { } range } ? range : double.NaN)];
        ReadingsPerPeriod = rows.Select(row => row?.Fresh ?? 0).Where(fresh => fresh > 0).DefaultIfEmpty(1).Average();
        CurrentA = [.. rows.Select(row => row is not null && Drives(row) ? row.CurrentA : 0)];
        DoubtA2 = new double[rows.Length];
        int before = -1;
        for (int after = 0; after <= rows.Length; after++)
        {
            if (after < rows.Length && rows[after] is null)
            {
                continue;
            }

            bool stopped = before >= 0 && !Drives(rows[before]!);
            int lost = after - before - 1;
            for (int at = Math.Max(before + 1, coilsOn); at < after && !stopped; at++)
            {
                // An error that lasts n periods moves a glider as much as n times its variance would, drawn anew in each.
                (CurrentA[at], DoubtA2[at]) = before < 0 || after == rows.Length || lost > LongestBridge
                    ? (0, lost * limitA * limitA / 2)
                    : (double.Lerp(CurrentA[before], CurrentA[after], (at - before) / (lost + 1.0)), lost * Unrest(rows, before, after));
            }

            // A unit that stops cuts its coil at some time within the period before.
            if (before >= 0 && after < rows.Length && !Drives(rows[after]!))
            {
                DoubtA2[before] = CurrentA[before] * CurrentA[before];
            }

            before = after;
        }
    }

    /// <summary>NaN without a fresh reading.</summary>
    public double[] RangeM { get; }

    /// <summary>The mean over periods that have any. A busy unit misses some.</summary>
    public double ReadingsPerPeriod { get; }

    public double[] CurrentA { get; }

    /// <summary>The variance of <see cref="CurrentA"/>; 0 where it was reported.</summary>
    public double[] DoubtA2 { get; }

    private static bool Drives(TelemetryRow row) => row.State is TelemetryRow.RunningState or TelemetryRow.BrakingState;

    // How far a lost amplitude may lie from the line across the loss: by the jump across it, and the steps nearby.
    private double Unrest(TelemetryRow?[] rows, int before, int after)
    {
        (double sum, int count) = (0, 0);
        for (int at = Math.Max(1, before - StepsAround); at < Math.Min(rows.Length, after + StepsAround); at++)
        {
            if (rows[at] is not null && rows[at - 1] is not null)
            {
                (sum, count) = (sum + Math.Pow(CurrentA[at] - CurrentA[at - 1], 2), count + 1);
            }
        }

        return (Math.Pow(CurrentA[after] - CurrentA[before], 2) / 4) + (sum / Math.Max(1, count) / 2);
    }
}
