using Eas.Experiments;
using Eas.Ground;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Eas.SelfTest;

/// <summary>What one unit said while the ground listened to it with no plan given.</summary>
public sealed class UnitRecord
{
    private const int LeastReports = 10;
    private const int ExtraPeriodsToLock = 80;

    private readonly List<StatusMessage> reports = [];
    private readonly List<int> synced;

    private UnitRecord(UnitContact contact, List<int> synced) => (Contact, this.synced) = (contact, synced);

    public UnitContact Contact { get; }

    public int Number => Contact.Number;

    /// <summary>Whether enough reports came for the figures below.</summary>
    public bool Heard => reports.Count >= LeastReports;

    public IReadOnlyList<StatusMessage> Reports => reports;

    public StatusMessage Last => reports[^1];

    /// <summary>The mean of the middle half of its reports, which leaves out periods with a stall or a lost sync.</summary>
    public double Updates =>
        reports.Select(report => report.Updates).Order().Skip(reports.Count / 4).Take((reports.Count + 1) / 2).Average();

    public double? CpuScale =>
        Heard ? BoardSpeed.Scale(reports.Select(report => report.WorkMicroseconds).Order().ElementAt(reports.Count / 2)) : null;

    /// <summary>Null until the unit has measured it.</summary>
    public int? FreeHeapBytes => reports.Where(report => report.FreeHeapBytes > 0).Min(report => (int?)report.FreeHeapBytes);

    public int SyncsSent => synced.Count(period => period > reports[0].Period && period <= Last.Period);

    public double SyncLoss => Math.Max(0, 1 - ((double)((Last.SyncsHeard - reports[0].SyncsHeard) & 0xFFFF) / Math.Max(1, SyncsSent)));

    /// <summary>Up to the last sync, so that a unit that falls silent shows.</summary>
    public int ReportsDue => Math.Max(Last.Period, synced[^1] - 1) - reports[0].Period;

    public double ReportLoss => 1 - ((reports.Count - 1.0) / ReportsDue);

    /// <summary>Listens for <paramref name="periods"/>, and longer while a unit is unheard or unlocked. Left to right.</summary>
    public static UnitRecord[] Listen(Station station, IEnumerable<int> units, int periods, CancellationToken cancel)
    {
        List<int> synced = [];
        UnitRecord[] records = [.. units.Select(unit => new UnitRecord(station[unit], synced))];
        int? began = null;

        // Reports that waited in the port's buffer are from before the first sync.
        void Take(UnitContact unit, UnitReport report)
        {
            if (report is StatusMessage status && status.Period > began)
            {
                Array.Find(records, record => record.Contact == unit)?.reports.Add(status);
            }
        }

        station.Heard += Take;
        station.Synced += synced.Add;
        try
        {
            do
            {
                station.Tick();
                began ??= station.Period;
            }
            while (!cancel.IsCancellationRequested && station.Period - began
                < periods + (records.All(record => record.Heard && record.Last.PhaseLocked) ? 0 : ExtraPeriodsToLock));
        }
        finally
        {
            station.Heard -= Take;
            station.Synced -= synced.Add;
        }

        return records;
    }

    /// <summary>A sensor's present problem, or else one that it had for most of the time.</summary>
    public Reason ProblemOf(Side side) => Last.Sensors[(int)side].Problem is not Reason.None and var problem
        ? problem
        : reports.CountBy(report => report.Sensors[(int)side].Problem).MaxBy(count => count.Value).Key;

    /// <summary>Null if the sensor gives no ranges. An uncalibrated one does.</summary>
    internal RangeSeries? Ranges(Side side)
    {
        static bool Reads(Reason problem) => problem is Reason.None or Reason.SensorUncalibrated;
        (double TimeS, double GapM)[] points =
        [
            .. reports.Where(report => Reads(report.Sensors[(int)side].Problem))
                .Select(report => (report.Period * Experiment.PeriodS, report.Sensors[(int)side].GapMicrometres / 1e6)),
        ];
        return points.Length >= LeastReports && Reads(ProblemOf(side)) ? new RangeSeries(points) : null;
    }
}
