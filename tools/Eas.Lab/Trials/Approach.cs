using Eas.Experiments;
using Eas.Ground;
using Eas.Ground.Flying;
using Eas.Runs;
using Firmware.Core.Control.Fast;
using Firmware.Core.Plans;

namespace Eas.Trials;

/// <summary>
/// One flight to an experiment's start. It holds the units there until the coils are cool enough, since gliders that wait without
/// current drift away. It lets go at a moment from which they should coast to the right place.
/// </summary>
internal sealed class Approach : IFlightMonitor
{
    private const double ControlStartS = 2;
    private const double LongestS = 3600;
    private const double LongestWayS = 180;

    // Heat that has not fallen by a percent in this time is kept up by the holding itself.
    private const double CoolingStalledS = 60;

    // The estimates of the rates need this much calm, in which the controller learns the tilt.
    private const double NearM = 0.003;
    private const double CalmS = 10;

    // What it asks of the predicted miss at first, and how fast it becomes less choosy.
    private const double FirstMissM = 0.0003;
    private const double MissGrowthMS = 0.00005;

    private readonly FlightPlan plan;
    private readonly HeatBudget budget;
    private readonly double coastS;
    private readonly TelemetryRow?[] newest;
    private volatile string activity = "Checking and arming the units.";
    private double? nearSinceS;
    private double? readySinceS;
    private double heldAtS;
    private (int Percent, double AtS) coolest = (int.MaxValue, 0);

    /// <param name="experiment">With its units as they have described themselves.</param>
    /// <param name="station">Has heard the units' statuses.</param>
    /// <param name="aimM">By link, where to let go.</param>
    /// <param name="coastS">The time from then until control starts.</param>
    public Approach(Experiment experiment, Station station, IReadOnlyList<double> aimM, double coastS, HeatBudget budget)
    {
        double?[] fromM = StandingGaps.Of(station, experiment);
        double bearableA = experiment.AllUnits()
            .Min(unit => HeatBudget.BearableA(unit, experiment.Tones, station[unit.Number].Report?.CoilHeatPercent ?? 0, LongestWayS));
        Experiment = experiment with
        {
            Name = $"{experiment.Name}, to the start",
            Description = "",
            DurationS = LongestS,
            ControlStartS = ControlStartS,
            Controller = ControllerKind.Fast,
            Law = null,
            CurrentLimitA = Math.Min(experiment.CurrentLimitA, Math.Max(ExperimentLimits.CurrentLimitA.Min, Math.Round(bearableA, 2))),
            Gains = Gains.Paper(experiment.Units.Count),
            Filter = Filter.Paper(experiment.Units.Count),
            GoalChanges = [],
            Links =
            [
                .. experiment.Links.Select((link, index) => link with
                {
                    StartM = Math.Clamp(fromM[index] ?? link.StartM, ExperimentLimits.GapM.Min, ExperimentLimits.GapM.Max),
                    GoalM = aimM[index],
                    LeftAmplitudeA = 0,
                    RightAmplitudeA = 0,
                }),
            ],
        };

        // The fast controller leaves the loop too little time for the highest tones.
        if (UpdateRate.Needed(Experiment) > UpdateRate.PerSecond(ControllerKind.Fast))
        {
            Experiment = Experiment with { Controller = ControllerKind.Paper };
        }

        plan = PlanCompiler.Translate(Experiment);
        (this.coastS, this.budget) = (coastS, budget);
        newest = new TelemetryRow?[aimM.Count];
    }

    public Experiment Experiment { get; }

    /// <summary>For any thread.</summary>
    public string Activity => activity;

    /// <summary>Whether it let go because the coils do not cool while they hold.</summary>
    public bool TooWarm { get; private set; }

    // A link's leader has both ends' readings.
    public void Add(TelemetryRow row)
    {
        int place = plan.PlaceOf(row.Unit);
        int link = Math.Min(place, plan.PlaceOf(row.Neighbor));
        newest[link] = SharedLink.Leads(plan, place, link) ? row : newest[link];
    }

    public Outcome? Ending(FlightLog log)
    {
        double nowS = log.TimeS;
        if (nowS < ControlStartS || newest.Contains(null))
        {
            return null;
        }

        double Worst(double inS) =>
            newest.Zip(Experiment.Links, (row, link) => Math.Abs(row!.GapM + (row.GapRateMS * inS) - link.GoalM!.Value)).Max();
        nearSinceS = Worst(0) < NearM ? nearSinceS ?? nowS : null;
        if (nearSinceS is null || nowS - nearSinceS < CalmS)
        {
            activity = Invariant($"Flying to the start: {Worst(0) * 1e3:F0} mm to go.");
            return nowS - heldAtS < LongestWayS ? null : new Outcome(
                RunStatus.Fault, Pilot.StartNotReached,
                Invariant($"After {LongestWayS} s the units are {Worst(0) * 1e3:F0} mm from the start. ")
                + "Check that the air is on and the track is level.", null, nowS);
        }

        heldAtS = nowS;
        int heat = log.Units.Max(unit => unit.Report?.CoilHeatPercent ?? 0);
        coolest = heat < coolest.Percent ? (heat, nowS) : coolest;
        bool cooling = nowS - coolest.AtS < CoolingStalledS && heat <= coolest.Percent + 1 && nowS < LongestS - LongestWayS;
        if (readySinceS is null && heat > (cooling ? budget.WantedPercent : budget.MostPercent))
        {
            activity = $"Holding the start while the coils cool from {heat} % to {budget.WantedPercent} %.";
            TooWarm = !cooling;
            return TooWarm ? Outcome.Completed : null;
        }

        activity = "Coming to rest at the start.";
        readySinceS ??= nowS;
        return Worst(coastS) < FirstMissM + (MissGrowthMS * (nowS - readySinceS)) ? Outcome.Completed : null;
    }
}
