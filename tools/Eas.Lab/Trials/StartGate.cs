using Eas.Experiments;
using Eas.Ground;
using Eas.Ground.Flying;
using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Settings;

namespace Eas.Trials;

/// <summary>
/// Measures the gliders' coast while a run arms and waits for control to start. Unless they are surely at the start, it calls the
/// run off before current flows.
/// </summary>
internal sealed class StartGate(
    Station station, Experiment experiment, StartTolerance tolerance, IReadOnlyList<double> tiltMPerS2, int attempt) : IFlightMonitor
{
    private const double Deviations = 2.5;

    // Time for the order to stop, and for one that is lost.
    private const int LeadPeriods = 3;

    // A shorter coast would not show the rate well enough.
    private const int LeastCoastPeriods = 85;

    private readonly List<(int Unit, int Neighbor, int Period, double RangeM)> ranges = [];
    private bool judged;

    /// <summary>By link; null until it is measured, and if it could not be.</summary>
    public IReadOnlyList<LinkStart>? Links { get; private set; }

    /// <summary>Why the run was called off; null if it was not.</summary>
    public Outcome? Miss { get; private set; }

    /// <summary>From the beginning of the session to the start of control.</summary>
    public double CoastS => ControlPeriod * Experiment.PeriodS;

    private int ControlPeriod => station.StartPeriod + IdlePeriods;

    private int IdlePeriods => (int)Math.Round(Math.Min(experiment.ControlStartS, experiment.DurationS) / Experiment.PeriodS);

    /// <summary>Begins to listen to the units. Returns what the run must be flown with.</summary>
    public FlightOptions Open()
    {
        station.Heard += TakeStatus;
        return new FlightOptions { Monitors = [this], EarliestStart = LeastCoastPeriods - IdlePeriods };
    }

    public void Add(TelemetryRow row)
    {
        if (!judged && row is { Fresh: > 0, RangeM: { } rangeM })
        {
            ranges.Add((row.Unit, row.Neighbor, station.StartPeriod + (int)Math.Round(row.TimeS / Experiment.PeriodS), rangeM));
        }
    }

    public Outcome? Ending(FlightLog log)
    {
        if (!judged && station.Period >= ControlPeriod - LeadPeriods)
        {
            judged = true;
            station.Heard -= TakeStatus;
            Judge(log);
        }

        return Miss;
    }

    private bool IsAt(LinkStart found, Link link) =>
        Math.Abs(found.GapM - link.StartM) + (Deviations * found.GapSdM) <= tolerance.GapM
        && Math.Abs(found.RateMS) + (Deviations * found.RateSdMS) <= tolerance.RateMS;

    private void TakeStatus(UnitContact unit, UnitReport report)
    {
        int place = experiment.Units.ToList().IndexOf(unit.Number);
        foreach ((Side side, int other) in new[] { (Side.Left, place - 1), (Side.Right, place + 1) })
        {
            if (report is StatusMessage && place >= 0 && other >= 0 && other < experiment.Units.Count
                && StandingGaps.RangeM(unit, side) is { } rangeM)
            {
                ranges.Add((unit.Number, experiment.Units[other], report.Period, rangeM));
            }
        }
    }

    private void Judge(FlightLog log)
    {
        IEnumerable<(double, double)> End(int place, int other) => ranges
            .Where(range => range.Unit == experiment.Units[place] && range.Neighbor == experiment.Units[other])
            .Select(range => ((range.Period - ControlPeriod) * Experiment.PeriodS, range.RangeM));
        LinkStart?[] found = [.. tiltMPerS2.Select((tilt, link) => CoastFit.Of([End(link, link + 1), End(link + 1, link)], tilt))];
        Links = found.Contains(null) ? null : [.. found.OfType<LinkStart>()];
        string words = Links is null ? "Too few ranges came to measure the start." : string.Join(' ', Links.Select(Describe));
        if (Links is not null && Links.Zip(experiment.Links, IsAt).All(at => at))
        {
            log.Add(new RunEvent(log.TimeS, null, "start-measured", words) { Start = new MeasuredStart(attempt, Links) });
        }
        else
        {
            Miss = new Outcome(RunStatus.Refused, Pilot.StartNotReached, words);
        }
    }

    private string Describe(LinkStart found, int link) =>
        Invariant($"Link {experiment.Units[link]}-{experiment.Units[link + 1]} is ")
        + Invariant($"{found.OffText(experiment.Links[link].StartM)} ± {found.GapSdM * 1e3:F1} mm from its start, ")
        + Invariant($"at {found.RateText()} ± {found.RateSdMS * 1e3:F2} mm/s.");
}
