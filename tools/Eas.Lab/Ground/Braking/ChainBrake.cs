using Eas.Analysis.Motion;
using Eas.Experiments;
using Eas.Ground.Flying;
using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Link = Firmware.Core.Control.Link;

namespace Eas.Ground.Braking;

/// <summary>
/// The ground's part in ending a run at rest. It follows the gaps through the whole flight, ends it while they can still be stopped
/// in time, orders the amplitudes that stop them, and tells of any that are left moving.
/// </summary>
internal sealed class ChainBrake : IFlightMonitor
{
    /// <summary>A gap that changes faster than this is moving.</summary>
    private const double MovingMS = 1.5e-3;

    // A run ends without braking below this, which leaves twice the estimate's deviation on the bench plant.
    private const double RestingMS = 1e-3;

    // Braking goes on until every rate has stayed below this for so long that the estimate has caught up with it.
    private const double CalmMS = 0.4e-3;
    private const int CalmPeriods = 15;

    // The units' limit, less the time in which they hear of the stop.
    private const int MostPeriods = Brake.MostPeriods - 6;

    // The forces go by a scale between these, which span all sound rigs.
    private const double WeakestScale = 0.5;
    private const double StrongestScale = 6;

    // A link is dead if its scale is below this, and surely below the weakest. The watch takes the same share for a broken coil.
    private const double DeadScale = 0.1;
    private const double ProofDeviations = 3.5;

    // A coil may have failed unseen before the braking, or may fail during it.
    private const double FirstScaleDoubt = 0.4;
    private const double ScaleDoubt = 0.03;

    // A tilt that beats the coils shows as a momentum that has grown by this much, as a rate.
    private const double GrownMS = 4e-3;

    // The filter settles in the second before control starts. Earlier, a hand may be placing the gliders.
    private const int SettlingPeriods = 10;

    private readonly Experiment experiment;
    private readonly ChainModel model;
    private readonly ChainTracker tracker;
    private readonly CurrentShares shares;
    private readonly BrakeLaw law;
    private readonly OpeningLimit opening;
    private readonly Link[] rightEnds;
    private readonly double[] minimumGapsM;
    private readonly double[] orderedN;
    private readonly double[] leastSpreadRatesMS;
    private readonly int controlStartPeriod;
    private int followed;
    private bool over;
    private int? began;
    private int calmPeriods;

    /// <param name="experiment">With its units as they have described themselves.</param>
    public ChainBrake(Experiment experiment, FlightPlan plan)
    {
        this.experiment = experiment;
        model = new ChainModel(experiment, experiment.AllUnits());
        tracker = new ChainTracker(model, LinkEnd.AllOf(experiment));
        rightEnds = [.. Links.Select(link => new Link(plan, link + 1, Side.Left))];
        double[] byUnitM = [.. experiment.AllUnits().Select(unit => unit.Limits.MinimumGapMetres)];
        minimumGapsM = [.. byUnitM.Zip(byUnitM.Skip(1), Math.Max)];

        // An open-loop plan is only known to have the voltage for its own amplitudes.
        double suppliedA = experiment.Controller == ControllerKind.OpenLoop ? CoilVoltage.HighestCurrentA(experiment) : double.MaxValue;
        shares = new CurrentShares([.. experiment.Units.Select((_, place) => Math.Min(suppliedA, model.LimitA(place)))], rightEnds);
        law = new BrakeLaw(model, shares, minimumGapsM);
        opening = new OpeningLimit(model, law);
        (orderedN, leastSpreadRatesMS) = (new double[model.Links], [.. Links.Select(_ => double.PositiveInfinity)]);
        (controlStartPeriod, followed) = (plan.ControlStartPeriod, Math.Max(0, plan.ControlStartPeriod - SettlingPeriods) - 1);
    }

    private IEnumerable<int> Links => Enumerable.Range(0, model.Links);

    // No current may flow before control starts, not even to brake.
    private bool CanBrake => tracker.IsKnown && followed >= controlStartPeriod;

    public void Add(TelemetryRow row) => tracker.Add(row);

    /// <summary>Call it at the end of each period of the run.</summary>
    public void Follow(FlightLog log)
    {
        while (log.Started && followed < log.Period && !over)
        {
            tracker.DoubtScales(began is null ? 0 : ScaleDoubt);
            tracker.Step(++followed);
        }
    }

    public Outcome? Ending(FlightLog log)
    {
        // Wild ranges at both ends can pass for a jolt. A real one that matters is seen by the units' guard too.
        ChainState? now = CanBrake && !tracker.IsJolted ? Now() : null;
        if (now is null || opening.Exceeded(now, [.. Links.Select(tracker.ForceN)], [.. Links.Select(tracker.GoalM)]) is not { } link)
        {
            return null;
        }

        return new Outcome(
            RunStatus.Fault, Reasons.Name(Reason.TooFar),
            Invariant($"{Name(link)} opens at {now.RatesMS[link] * 1e3:F0} mm/s at {now.GapsM[link]:F3} m, and is not being braked. ")
            + "The force fades as a gap opens, so a moment later it could not have been stopped in 15 s. "
            + (experiment.FlownLaw is { } own && tracker.ForceN(link) > 0
                ? $"{own.Name} drives it that way: check the sign of its forces, or give it more damping."
                : "Take smaller steps, or use a controller that brakes earlier."),
            null, log.TimeS);
    }

    /// <summary>Whether the gaps of a run that has ended must be braked before the coils go off.</summary>
    public bool IsNeeded(FlightLog log)
    {
        if (!CanBrake)
        {
            return false;
        }

        // A unit's guard sees a sudden push sooner than this filter does.
        ChainState now = Now();
        return Array.Exists(log.Units, unit => unit.BrakingFor is Reason.TooClose or Reason.TooFar)
            || Links.Any(link => Math.Abs(now.RatesMS[link]) > RestingMS
                || now.GapsM[link] + (BrakeLaw.CoastS * Math.Min(0, now.RatesMS[link])) < minimumGapsM[link]);
    }

    public void Begin(FlightLog log)
    {
        began = log.Period;
        Links.Select(tracker.ForceN).ToArray().CopyTo(orderedN, 0);
        tracker.DoubtScales(FirstScaleDoubt);
        log.Add("braking", $"The run has ended, and the gaps are braked to rest. {Motion(Now(), 0)}");
    }

    /// <summary>Early in a period: the order for the next.</summary>
    public BrakeMessage Order(FlightLog log)
    {
        ChainState then = State(tracker.Ahead(orderedN));
        double leftS = LeftS(log.Period);
        double[] productsA2 = law.Products(then, leftS);
        double[] amplitudesA = shares.AmplitudesA(productsA2);
        var order = new BrakeMessage { Period = log.Period, EndCount = amplitudesA.Length };
        foreach (int link in Links)
        {
            // As under the paper's law, only the lower-numbered unit's sign changes. So one lost order leaves the direction to that end.
            Link right = rightEnds[link];
            int chosen = productsA2[link] > 0 ? -right.FixedSign : right.FixedSign;
            amplitudesA[2 * link] *= right.ChoosesSign ? right.FixedSign : chosen;
            amplitudesA[(2 * link) + 1] *= right.ChoosesSign ? chosen : right.FixedSign;
        }

        foreach ((int index, LinkEnd end) in LinkEnd.AllOf(experiment).Index())
        {
            order.Milliamps[index] = (int)(amplitudesA[index] * 1e3);
            log.Add(new BrakeOrder(log.TimeS, end.Unit, end.Neighbor, order.Milliamps[index] / 1e3));
        }

        model.LinkForces(amplitudesA, then.GapsM, orderedN);
        bool calm = Links.All(link => Math.Abs(then.RatesMS[link]) < CalmMS && !law.Parks(link, then.GapsM[link], leftS));
        calmPeriods = calm ? calmPeriods + 1 : 0;
        return order;
    }

    public bool IsDone(int period) => calmPeriods >= CalmPeriods || LeftS(period) <= 0;

    public Outcome? Fault(FlightLog log, bool braking)
    {
        if (began is null)
        {
            return null;
        }

        ChainState now = Now();
        foreach (int link in Links)
        {
            double spreadRateMS = law.SpreadRate(link, now.RatesMS);
            bool opposed = tracker.IsHeard(link) && spreadRateMS * orderedN[link] < 0 && spreadRateMS * tracker.ForceN(link) < 0;
            leastSpreadRatesMS[link] = opposed ? Math.Min(leastSpreadRatesMS[link], Math.Abs(spreadRateMS)) : double.PositiveInfinity;
            if (tracker.ForceScale(link) < Math.Min(DeadScale, WeakestScale - (ProofDeviations * tracker.ForceScaleDeviation(link)))
                || Math.Abs(spreadRateMS) > leastSpreadRatesMS[link] + GrownMS)
            {
                log.MotionInDoubt = true;
                return new Outcome(
                    RunStatus.Fault, "not-slowing", $"{Name(link)} did not slow under its coils. Level the track, and run eas selftest.");
            }
        }

        return null;
    }

    /// <summary>Call it as the coils have gone off. What the gaps do later is no longer followed.</summary>
    public void WarnIfMoving(FlightLog log)
    {
        if (over)
        {
            return;
        }

        over = true;

        // A law that began unheard may have done anything.
        bool unseen = followed >= controlStartPeriod && tracker.HeardIn < controlStartPeriod;
        string motion = tracker is { IsKnown: true, Driven: true } ? Motion(Now(), MovingMS) : "";
        if (motion.Length > 0)
        {
            string doubt = log.MotionInDoubt ? " A sensor or a coil is in doubt, so these figures may be far off."
                : Links.All(tracker.IsHeard) ? ""
                : " A unit was not heard at the end, so these figures may be far off.";
            log.Warn(new RunWarning(RunWarning.LeftMoving, $"The coils went off while the gliders moved. {motion}{doubt} Catch them."));
        }
        else if (unseen)
        {
            log.Warn(new RunWarning(
                RunWarning.LeftMoving, "No unit was heard once control had started. The gliders may move at any speed. Catch them."));
        }
    }

    private double LeftS(int period) => (began + MostPeriods - period) * Experiment.PeriodS ?? 0;

    private ChainState Now() => State(tracker.Ahead());

    private ChainState State((double[] GapsM, double[] RatesMS) motion) => new(
        motion.GapsM, motion.RatesMS, [.. Links.Select(tracker.TiltMS2)],
        [.. Links.Select(link => Math.Clamp(tracker.ForceScale(link), WeakestScale, StrongestScale))],
        [.. Links.Select(link => tracker.ForceScale(link) > ProofDeviations * tracker.ForceScaleDeviation(link))]);

    private string Name(int link) => $"Link {experiment.Units[link]}-{experiment.Units[link + 1]}";

    private string Motion(ChainState chain, double leastMS) => string.Join(' ', Links
        .Where(link => Math.Abs(chain.RatesMS[link]) > leastMS)
        .Select(link => Invariant($"{Name(link)} was {(chain.RatesMS[link] < 0 ? "closing" : "opening")} ")
            + Invariant($"at {Math.Abs(chain.RatesMS[link]) * 1e3:F1} mm/s, at {chain.GapsM[link]:F3} m.")));
}
