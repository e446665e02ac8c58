using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Control.Fast;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Eas.Analysis;

/// <summary>The firmware's controllers of all units of a run, stepped together on logged measurements.</summary>
/// <param name="forcesOf">What a law on the ground answered to a period.</param>
/// <param name="protocol">That of the firmware that flew.</param>
internal sealed class Formation(
    FlightPlan plan, IReadOnlyList<UnitSettings> units, Func<int, ForceMessage> forcesOf, SentOrders orders, int protocol)
{
    private readonly Dictionary<int, Controller> controllers = units.ToDictionary(unit => unit.Unit, unit => Unguarded(plan, unit));

    // By sender and period, as far back as a note can be old.
    private readonly Dictionary<(int Unit, int Period), NeighbourMessage> spoken = [];

    private Dictionary<int, FormerGuard> FormerGuards => field ??= protocol >= FormerGuard.GoneInProtocol
        ? []
        : units.ToDictionary(unit => unit.Unit, unit => new FormerGuard(controllers[unit.Unit], unit));

    /// <summary>Tells the units of the operator's goals, which the fast controller prepares for.</summary>
    public void Announce(GoalChange change)
    {
        foreach (Controller controller in controllers.Values)
        {
            controller.Goals.Request(change);
        }
    }

    /// <summary>Runs one period. Call it for every period, also one without rows: a link that has no row coasts.</summary>
    /// <param name="skipping">Units whose controllers left this period out.</param>
    public void Step(int period, List<TelemetryRow> rows, IEnumerable<int> skipping)
    {
        foreach ((int unit, Controller controller) in controllers.ExceptBy(skipping, each => each.Key))
        {
            if (rows.Exists(row => row.Unit == unit && row.State == TelemetryRow.BrakingState))
            {
                controller.Brake.Engage(Reason.GroundStop);
            }

            foreach (TelemetryRow row in rows.Where(row => row.Unit == unit && row.NoteAge > 0))
            {
                if (row.State == TelemetryRow.BrakingState)
                {
                    controller.Brake.Obey(orders.Of(period - row.NoteAge), controller.Links);
                }
                else if (controller is RadioLaw law)
                {
                    // A row that was fetched later does not say whether it braked, and a stopped one may still show an order's age.
                    if (controller.Brake.Cause == Reason.None && !orders.Has(period - row.NoteAge))
                    {
                        law.Take(forcesOf(period - row.NoteAge));
                    }
                }
                else if (spoken.TryGetValue((row.Neighbor, period - row.NoteAge), out NeighbourMessage? heard))
                {
                    controller.Hear(row.Neighbor, heard);
                }
            }

            controller.Begin(period);
            bool stopped = false;
            foreach (Link link in controller.Links)
            {
                TelemetryRow? row = rows.Find(row => row.Unit == unit && row.Neighbor == link.Neighbour);
                link.Fresh = row?.RangeM is null ? 0 : row.Fresh;
                link.RangeMicrometres = Micrometres(row?.RangeM) ?? link.RangeMicrometres;

                // After Begin has applied the plan's goals, because only the log knows the operator's.
                link.GoalMicrometres = Micrometres(row?.GoalM) ?? link.GoalMicrometres;
                stopped |= row is { State: TelemetryRows.StoppedState };
            }

            // A filter takes its first range as the gap, so it has to wait for one.
            bool ready = controller.Links.Any(link => link.RangeMicrometres == 0 && link.GapNanometres == 0);
            FormerGuard? guard = ready ? null : FormerGuards.GetValueOrDefault(unit);
            guard?.Follow();
            while (!ready)
            {
                ready = controller.Advance();
                guard?.Overrule();
            }

            spoken.Remove((unit, period - SharedLink.OldestNotePeriods - 1));
            if (controller.Outgoing is { } message)
            {
                var copy = spoken[(unit, period)] = new NeighbourMessage { Period = message.Period, NoteCount = message.NoteCount };
                copy.Notes[0].CopyFrom(message.Notes[0]);
                copy.Notes[1].CopyFrom(message.Notes[1]);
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

    private static Controller Unguarded(FlightPlan plan, UnitSettings unit)
    {
        var controller = Controller.Create(plan, unit);
        controller.Guarded = false;
        return controller;
    }

    private static int? Micrometres(double? metres) => metres is { } value ? (int)Math.Round(value * 1e6) : null;
}
