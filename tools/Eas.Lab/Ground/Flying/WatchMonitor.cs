using Eas.Ground.Watching;
using Eas.Runs;
using Firmware.Core.Safety;

namespace Eas.Ground.Flying;

/// <summary>Acts on the <see cref="FlightWatch"/>. A gap off its course is braked. All else that it finds cuts the current.</summary>
internal sealed class WatchMonitor(FlightWatch watch) : IFlightMonitor
{
    public void Add(TelemetryRow row) => watch.Add(row);

    public Outcome? Fault(FlightLog log, bool braking)
    {
        Outcome? found = braking ? watch.CauseOfTooClose() : watch.Trouble;
        log.MotionInDoubt |= found is { Reason: not Diagnosis.OffCourse };
        return Worded(log, found) is { Reason: not Diagnosis.OffCourse } fault ? fault : null;
    }

    public Outcome? Ending(FlightLog log) => Worded(log, watch.Trouble);

    public Outcome Conclude(FlightLog log, Outcome outcome)
    {
        if (outcome.Status == RunStatus.Completed && !log.Braked && Worded(log, watch.Trouble) is { } late)
        {
            outcome = late with { TimeS = Math.Min(log.TimeS, log.DurationS) };
        }

        // A wrong sensor or a reversed coil can make a unit's gap guard act before the watch is sure.
        if (outcome is { Status: RunStatus.Fault } && watch.CauseOfTooClose() is { } cause
            && (outcome.Reason == Reasons.Name(Reason.TooClose) || outcome.Reason == Reasons.Name(Reason.TooFar)))
        {
            string first = $"{(outcome.Unit is { } unit ? $"Unit {unit}" : "The run")} had stopped as {outcome.Reason.Replace('-', ' ')}.";
            outcome = cause with { Message = $"{cause.Message} {first}", TimeS = outcome.TimeS };
        }

        watch.Finish(outcome).ToList().ForEach(log.Warn);
        return outcome;
    }

    // The watch takes a unit's amplitudes to hold between its reports. With few reports it misses a whole braking.
    private static Outcome? Worded(FlightLog log, Outcome? trouble) => trouble is null ? null
        : Array.Find(log.Units, unit => unit.Overloaded) is { } slow
            ? new UnitTrouble(slow, log.TimeS).Overload($"The ground could not follow the flight, which looked like {trouble.Reason}.")
            : trouble with { TimeS = log.TimeS };
}
