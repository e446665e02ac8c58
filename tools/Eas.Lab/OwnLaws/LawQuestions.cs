using Eas.Experiments;
using Eas.Runs;
using Firmware.Core.Control;

namespace Eas.OwnLaws;

/// <summary>
/// Makes each period's calls from the units' reports. A unit whose report was lost is still called, so that a law's memory steps evenly
/// and both ends of a link answer the same period. No unit is ever shown another's report.
/// </summary>
internal sealed class LawQuestions
{
    // After a stall of the computer, older periods are left out. Their requests could fill the pipe.
    private const int KeptPeriods = 8;

    private readonly LinkEnd[] ends;
    private readonly List<int> units;
    private readonly int[][] endsByPlace;
    private readonly List<TelemetryRow>[] rows;
    private readonly int lastPeriod;
    private int next;

    public LawQuestions(Experiment experiment)
    {
        ends = [.. LinkEnd.AllOf(experiment)];
        units = [.. experiment.Units];
        endsByPlace = [.. units.Select(unit => Enumerable.Range(0, ends.Length).Where(end => ends[end].Unit == unit).ToArray())];
        rows = [.. ends.Select(_ => new List<TelemetryRow>())];
        (next, lastPeriod) = (PeriodOf(experiment.ControlStartS), PeriodOf(experiment.DurationS) - 1);
    }

    public void Add(TelemetryRow row)
    {
        if (row.State == TelemetryRow.RunningState)
        {
            List<TelemetryRow> kept = rows[Array.FindIndex(ends, end => end.Unit == row.Unit && end.Neighbor == row.Neighbor)];
            kept.Add(row);
            kept.RemoveRange(0, Math.Max(0, kept.Count - (2 * KeptPeriods)));
        }
    }

    /// <summary>The periods of control up to this one that have not been asked about.</summary>
    /// <param name="massesKg">Left to right.</param>
    public IEnumerable<LawRound> Until(int period, IReadOnlyList<double> massesKg)
    {
        for (next = Math.Max(next, period - KeptPeriods); next <= Math.Min(period, lastPeriod); next++)
        {
            yield return new LawRound(next, ends, [.. massesKg.Select(CallFor).OfType<LawRound.Call>()]);
        }
    }

    private static int PeriodOf(double timeS) => (int)Math.Round(timeS / Experiment.PeriodS);

    private LawRound.Call? CallFor(double massKg, int place)
    {
        TelemetryRow[] report =
            [.. endsByPlace[place].Select(end => rows[end].FindLast(row => PeriodOf(row.TimeS) <= next)).OfType<TelemetryRow>()];
        if (report.Length < endsByPlace[place].Length || next - PeriodOf(report[0].TimeS) > RadioLaw.HoldPeriods)
        {
            return null;
        }

        bool heard = PeriodOf(report[0].TimeS) == next;
        string request = LawDialogue.Request(next * Experiment.PeriodS, massKg, heard, report, neighbor => units.IndexOf(neighbor) - place);
        return new LawRound.Call(units[place], endsByPlace[place], heard, request);
    }
}
