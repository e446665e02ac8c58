using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Eas.Analysis;

/// <summary>The firmware's controllers of all units of a run, stepped together on logged measurements.</summary>
internal sealed class Formation(FlightPlan plan, IEnumerable<UnitSettings> units)
{
    private readonly Dictionary<int, Controller> controllers = units.ToDictionary(unit => unit.Unit, unit => Controller.Create(plan, unit));

    /// <summary>Runs one period. Call it for every period, also one without rows: a link that has no row coasts.</summary>
    public void Step(int period, List<TelemetryRow> rows)
    {
        foreach ((int unit, Controller controller) in controllers)
        {
            controller.Begin(period);
            bool stopped = false;
            foreach (Link link in controller.Links)
            {
                TelemetryRow? row = rows.Find(row => row.Unit == unit && row.Neighbor == link.Neighbour);
                link.Fresh = row?.RangeM is null ? 0 : row.Fresh;
                link.RangeMicrometres = Micrometres(row?.RangeM) ?? link.RangeMicrometres;

                // After Begin has applied the plan's goals, because only the log knows the operator's.
                link.GoalMicrometres = Micrometres(row?.GoalM) ?? link.GoalMicrometres;
                stopped |= row is { State: not TelemetryRow.RunningState };
            }

            // A filter takes its first range as the gap, so it has to wait for one.
            bool ready = controller.Links.Any(link => link.RangeMicrometres == 0 && link.GapNanometres == 0);
            while (!ready)
            {
                ready = controller.Advance();
            }

            if (stopped)
            {
                controller.Release();
            }
        }
    }

    /// <summary>The row that the unit would have sent for the last step, in the resolution of the radio's messages.</summary>
    public TelemetryRow Replayed(TelemetryRow logged)
    {
        const int StepMicroamps = LinkTelemetry.AmplitudeStepMicroamps;
        var sent = new LinkTelemetry();
        sent.Capture(controllers[logged.Unit].Links.Single(link => link.Neighbour == logged.Neighbor));
        return logged with
        {
            GapM = sent.GapMicrometres / 1e6,
            GapRateMS = sent.RateMicrometresPerSecond / 1e6,
            CurrentA = sent.AmplitudeMicroamps / StepMicroamps * StepMicroamps / 1e6,
            ForceN = sent.ForceMicronewtons / 1e6,
            Saturated = sent.Saturated,
        };
    }

    private static int? Micrometres(double? metres) => metres is { } value ? (int)Math.Round(value * 1e6) : null;
}
