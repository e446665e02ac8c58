using System.Globalization;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.Reports;

/// <summary>How one unit's loop and radio fared while it was running, and the worst of each figure.</summary>
internal sealed class LoopHistory(int unit)
{
    public static readonly string[] Headers =
    [
        "Unit", "Periods heard", "Lost %", "Lowest update rate Hz", "Longest gap ms", "Longest collection ms", "Missed periods",
        "Least free heap kB", "Peak coil heat %",
    ];

    private TelemetryRow? worst;
    private double firstS;

    public int Unit => unit;

    public long PeriodsHeard { get; private set; }

    public PlotSeries UpdateRateHz { get; } = new();

    public PlotSeries LongestGapUs { get; } = new();

    /// <summary>Takes one row per period: a unit's rows for its two neighbours hold the same loop figures.</summary>
    public void Add(TelemetryRow row)
    {
        if (row.State != TelemetryRow.RunningState || row.TimeS <= worst?.TimeS)
        {
            return;
        }

        firstS = worst is null ? row.TimeS : firstS;
        PeriodsHeard++;
        UpdateRateHz.Add(row.TimeS, row.UpdateRateHz);
        LongestGapUs.Add(row.TimeS, row.LongestGapUs);
        worst = worst is null ? row : row with
        {
            UpdateRateHz = Math.Min(row.UpdateRateHz, worst.UpdateRateHz),
            LongestGapUs = Math.Max(row.LongestGapUs, worst.LongestGapUs),
            CollectionUs = Math.Max(row.CollectionUs, worst.CollectionUs),
            MissedPeriods = Math.Max(row.MissedPeriods, worst.MissedPeriods),
            FreeHeapBytes = Math.Min(row.FreeHeapBytes, worst.FreeHeapBytes),
            CoilHeatPercent = Math.Max(row.CoilHeatPercent, worst.CoilHeatPercent),
        };
    }

    /// <summary>The unit's row under <see cref="Headers"/>.</summary>
    public string[] Cells()
    {
        if (worst is null)
        {
            return [$"{unit}", "0", .. Headers.Skip(2).Select(_ => "")];
        }

        double periodsSent = Math.Round((worst.TimeS - firstS) / Experiment.PeriodS) + 1;
        return
        [
            $"{unit}", $"{PeriodsHeard}", Tenths(100 * (1 - (PeriodsHeard / periodsSent))), $"{worst.UpdateRateHz}",
            Tenths(worst.LongestGapUs / 1e3), Tenths(worst.CollectionUs / 1e3), $"{worst.MissedPeriods}",
            Tenths(worst.FreeHeapBytes / 1e3), $"{worst.CoilHeatPercent}",
        ];
    }

    private static string Tenths(double value) => value.ToString("F1", CultureInfo.InvariantCulture);
}
