using Eas.Runs;
using Firmware.Core.Safety;

namespace Eas.Ground.Flying;

/// <summary>Ends a flight as soon as one unit stops, falls silent, or lets go of its law.</summary>
internal sealed class UnitMonitor : IFlightMonitor
{
    // Those that were seen to brake were sound when the run ended.
    private readonly HashSet<int> braked = [];

    public void Add(TelemetryRow row)
    {
        if (row.State == TelemetryRow.BrakingState)
        {
            braked.Add(row.Unit);
        }
    }

    // A unit that missed the orders to brake has stopped at the run's end, and the others cannot brake without it.
    public Outcome? Fault(FlightLog log, bool braking) => FirstFault(log, log.Units)
        ?? (braking && Array.Find(log.Units, unit => unit.State == UnitState.Stopped) is { } off
            ? new UnitTrouble(off, log.TimeS).Unbraked
            : null);

    public Outcome? Ending(FlightLog log) =>
        log.Units.Select(unit => new UnitTrouble(unit, log.TimeS).Braking).FirstOrDefault(found => found is not null);

    // A unit that fell silent may since have said why, and one that failed just before the end shows only now.
    public Outcome Conclude(FlightLog log, Outcome outcome)
    {
        UnitContact? blamed = Array.Find(log.Units, unit => unit.Number == outcome.Unit);
        double timeS = outcome.TimeS ?? log.DurationS;
        return outcome switch
        {
            { Reason: UnitTrouble.Silent or UnitTrouble.GoalNotTaken } when new UnitTrouble(blamed!, timeS).Own is { } cause => cause,
            { Reason: UnitTrouble.Silent } when blamed!.Overloaded =>
                new UnitTrouble(blamed, timeS).Overload("At last it was not heard for 2 s."),
            { Status: RunStatus.Completed } when FirstFault(log, log.Units.ExceptBy(braked, unit => unit.Number)) is { } late =>
                late with { TimeS = Math.Min(log.TimeS, log.DurationS) },
            _ => outcome,
        };
    }

    private static Outcome? FirstFault(FlightLog log, IEnumerable<UnitContact> units) => units
        .Select(unit => new UnitTrouble(unit, log.TimeS)).Select(of => of.Own ?? of.Silence(log.SessionPeriod))
        .FirstOrDefault(found => found is not null);
}
