using Firmware.Core.Messages;
using Firmware.Core.Safety;

namespace Eas.Ground;

/// <summary>What the ground has heard from one unit in this session.</summary>
public sealed class UnitContact(int number)
{
    private const int RememberedReports = 15;

    // A unit that only just keeps up, at a cpu_scale of 4, reports every fourth or fifth period.
    private const int OverloadedPeriodsPerReport = 6;
    private const int OverloadReports = 6;

    // Longer than the watch looks back for a dead stop.
    private const int OverloadMemoryPeriods = 100;

    private readonly Queue<UnitReport> latest = new();
    private int? overloadedIn;

    public int Number => number;

    /// <summary>The newest report of either kind; null before the first.</summary>
    public UnitReport? Report { get; private set; }

    /// <summary>The newest status.</summary>
    public StatusMessage? Status { get; private set; }

    /// <summary>The ground's period in which <see cref="Report"/> came.</summary>
    public int HeardInPeriod { get; private set; }

    /// <summary>What it has said of itself since it last started or was calibrated.</summary>
    public UnitAccount Account { get; private set; } = new();

    public int ReportsHeard { get; private set; }

    /// <summary>Updates of its output in a period: the median of its latest reports.</summary>
    public int UsualUpdates => Median(report => report.Updates);

    /// <summary>The same for a period's longest time between two updates.</summary>
    public int UsualLongestGapMicroseconds => Median(report => report.LongestGapMicroseconds);

    /// <summary>Whether its reports have lately come far apart while it missed periods. A bad radio explains only the first.</summary>
    internal bool Overloaded => HeardInPeriod - overloadedIn < OverloadMemoryPeriods;

    /// <summary>The protocol version that the unit speaks, if it is not ours.</summary>
    public int? ForeignVersion { get; internal set; }

    /// <summary>Whether the unit was heard talking to another session.</summary>
    public bool InOtherSession { get; internal set; }

    /// <summary>Whether the unit has drawn a second ticket, gone back a state or lost its plan, as it does after a restart.</summary>
    public bool Restarted { get; private set; }

    public UnitState State { get; private set; }

    /// <summary>Why it stopped; before that, why it would refuse to arm.</summary>
    public Reason Reason { get; private set; }

    /// <summary>Why it has let go of its law, to brake; none while the law flies, and once it has stopped.</summary>
    internal Reason BrakingFor => Report is TelemetryMessage telemetry ? telemetry.BrakingFor : Reason.None;

    internal void Take(UnitReport report, int period)
    {
        // A unit can fall so far behind at once that it is given up before it has sent several reports.
        if (Report is { } last && report is RunReport { StopReason: Reason.None } && report.MissedPeriods > last.MissedPeriods
            && report.Period - last.Period > 2 * OverloadedPeriodsPerReport)
        {
            overloadedIn = period;
        }

        Report = report;
        HeardInPeriod = period;
        ReportsHeard++;
        latest.Enqueue(report);
        if (latest.Count > RememberedReports)
        {
            latest.Dequeue();
        }

        if (latest.Count > OverloadReports && latest.ElementAt(latest.Count - 1 - OverloadReports) is var earlier
            && (report.MissedPeriods > earlier.MissedPeriods || report.MissedPeriods == byte.MaxValue)
            && report.Period - earlier.Period > OverloadReports * OverloadedPeriodsPerReport)
        {
            overloadedIn = period;
        }

        if (report is ReadingsMessage || (report is StatusMessage news && Status is not null && Status.Ticket != news.Ticket))
        {
            Account = new UnitAccount();
        }

        if (report is DescriptionMessage piece)
        {
            Account.Take(piece);
        }
        else if (report is StatusMessage status)
        {
            Restarted |= Status is not null
                && (Status.Ticket != status.Ticket || status.State < State || status.PlanBytesReceived < Status.PlanBytesReceived);
            (Status, State, Reason) = (status, status.State, status.Reason);
        }
        else if (report is RunReport run)
        {
            Reason = run.StopReason;
            State = Reason == Reason.None ? UnitState.Running : UnitState.Stopped;
        }
    }

    /// <summary>Accepts the unit as it is now: a restart before arming does no harm.</summary>
    internal void ForgetRestart() => Restarted = false;

    private int Median(Func<UnitReport, int> figure) => latest.Select(figure).Order().ElementAtOrDefault(latest.Count / 2);
}
