using Eas.Runs;
using Firmware.Core;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Timing;

namespace Eas.Ground;

/// <summary>Notes which reports of a run never came, and asks the units what their controllers were given in those periods.</summary>
internal sealed class LostReports(FlightPlan plan)
{
    // Answering costs a unit time, so in flight it is only asked for what it is about to forget.
    private const int UrgentPeriods = InputLog.Periods - 80;

    // A longer answer would hold the unit's output still for longer than any other job.
    private const int MostInFlight = 3;

    // An answer comes within the period of its request, or the next.
    private const int RepeatPeriods = 2;

    private readonly Dictionary<int, Losses> units = plan.Units[..plan.UnitCount].ToDictionary(unit => unit, _ => new Losses());

    /// <summary>Takes the period of a unit's report. They come in order.</summary>
    public void Heard(int unit, int period)
    {
        // Braking may go on past the run's end, but the units keep no inputs of that time.
        Losses losses = units[unit];
        losses.Periods.AddRange(Enumerable.Range(losses.Next, Math.Max(0, Math.Min(period, plan.DurationPeriods) - losses.Next)));
        losses.Next = Math.Min(period + 1, plan.DurationPeriods);
    }

    /// <summary>Counts as lost whatever has not come by the newest report of any unit, since units hear of each other.</summary>
    public void Close()
    {
        int end = units.Values.Max(losses => losses.Next);
        foreach (Losses losses in units.Values)
        {
            losses.Periods.AddRange(Enumerable.Range(losses.Next, end - losses.Next));
            losses.Next = end;
        }
    }

    public bool AnyOf(int unit) => units[unit].Periods.Count > 0;

    /// <summary>The request to send in this period of the run, if any. The units take turns.</summary>
    /// <param name="stopped">Those that can be asked for everything; null in flight.</param>
    public (RecallMessage Request, int Unit)? Next(int period, IReadOnlyCollection<int>? stopped = null)
    {
        (int Unit, Losses Losses)? chosen = null;
        foreach ((int unit, Losses losses) in units)
        {
            int forgotten = Math.Min(period + 2, plan.DurationPeriods) - InputLog.Periods;
            while (losses.Periods.Count > 0 && losses.Periods[0] < forgotten)
            {
                losses.Periods.RemoveAt(0);
            }

            if (losses.Periods.Count > 0 && period - losses.AskedIn >= RepeatPeriods
                && (stopped?.Contains(unit) ?? period - losses.Periods[0] > UrgentPeriods)
                && losses.AskedIn < (chosen?.Losses.AskedIn ?? int.MaxValue))
            {
                chosen = (unit, losses);
            }
        }

        if (chosen is not var (asked, lost))
        {
            return null;
        }

        lost.AskedIn = period;
        int most = stopped is null ? MostInFlight : RecallMessage.MostPeriods;
        var request = new RecallMessage { Count = Math.Min(lost.Periods.Count, most) };
        lost.Periods.CopyTo(0, request.Periods, 0, request.Count);
        return (request, asked);
    }

    /// <summary>The rows of an answer that are news.</summary>
    public List<RecoveredInput> Take(int unit, InputsMessage answer)
    {
        List<RecoveredInput> rows = [];
        int place = plan.PlaceOf(unit);
        int[] neighbors = [.. new[] { place - 1, place + 1 }.Where(at => at >= 0 && at < plan.UnitCount).Select(at => plan.Units[at])];
        for (int index = 0; index < answer.Count && place >= 0; index++)
        {
            if (units[unit].Periods.Remove(answer.Periods[index]))
            {
                double timeS = (double)answer.Periods[index] / PhaseClock.PeriodsPerSecond;
                rows.AddRange(neighbors.Zip(answer.Inputs[(2 * index)..], (neighbor, input) => new RecoveredInput(
                    timeS, unit, neighbor, (input & InputsMessage.Worked) == 0 ? null : (input >> InputsMessage.RangeShift) / 1e6,
                    input & InputsMessage.MostFresh, (input & 0xFF) >> InputsMessage.NoteAgeShift)));
            }
        }

        return rows;
    }

    private sealed class Losses
    {
        public List<int> Periods { get; } = [];

        public int Next { get; set; }

        public int AskedIn { get; set; } = -RepeatPeriods;
    }
}
