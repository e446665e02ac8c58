using Eas.OwnLaws;
using Eas.Runs;

namespace Eas.Ground.Flying;

/// <summary>Gives a law of the user's own its rows, and ends the flight when that law fails or is too slow.</summary>
/// <param name="massesKg">Left to right.</param>
internal sealed class LawMonitor(LawPilot pilot, IReadOnlyList<double> massesKg) : IFlightMonitor
{
    public void Add(TelemetryRow row) => pilot.Add(row);

    public Outcome? Ending(FlightLog log) => pilot.Trouble;

    public Outcome Conclude(FlightLog log, Outcome outcome) => pilot.Finish(outcome, massesKg);
}
