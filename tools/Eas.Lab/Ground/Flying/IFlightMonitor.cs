using Eas.Runs;

namespace Eas.Ground.Flying;

/// <summary>Something that follows a flight, and may end it. The flight asks its monitors in order, once a period.</summary>
internal interface IFlightMonitor
{
    /// <summary>Takes the rows as they come.</summary>
    void Add(TelemetryRow row)
    {
    }

    /// <summary>Why the current must be cut at once, since a coil, a sensor, a unit or the radio is in doubt.</summary>
    /// <param name="braking">Whether the run has ended, so that the question is whether the rig can be trusted to brake.</param>
    Outcome? Fault(FlightLog log, bool braking) => null;

    /// <summary>Why the run must end, though the rig is sound. The gaps are then braked.</summary>
    Outcome? Ending(FlightLog log) => null;

    /// <summary>Once the coils are off: the outcome, as this monitor now knows it. It may log its last warnings.</summary>
    Outcome Conclude(FlightLog log, Outcome outcome) => outcome;
}
