using Eas.Experiments;
using Firmware.Core.Plans;

namespace Eas.Ground;

/// <summary>Turns an experiment into the integers that go to the units.</summary>
public static class PlanCompiler
{
    /// <exception cref="Files.InputException">The hardware could not fly it.</exception>
    public static FlightPlan Compile(Experiment experiment)
    {
        PlanLimits.Require(experiment);
        return Translate(experiment);
    }

    /// <summary>The same without the check of the voltage, for when the units are not known yet or no current is to flow.</summary>
    internal static FlightPlan Translate(Experiment experiment)
    {
        PlanLimits.RequireTiming(experiment);
        var plan = new FlightPlan
        {
            Law = ControllerNames.LawOf(experiment.Controller).Number,
            DurationPeriods = Periods(experiment.DurationS),
            ControlStartPeriod = Periods(experiment.ControlStartS),
            CurrentLimitMicroamps = Millionths(experiment.CurrentLimitA),
            StiffnessMillionths = Millionths(experiment.Gains.Alpha),
            DampingMilliseconds = (int)Math.Round(experiment.Gains.Beta * 1e3),
            IntegralMillionths = Millionths(experiment.Gains.Rho),
            IntegratorFromMicrometres = Millionths(experiment.Gains.IntegratorMinM),
            IntegratorToMicrometres = Millionths(experiment.Gains.IntegratorMaxM),
            AveragePoints = experiment.Filter.AveragePoints,
            MeasurementVariance = (long)Math.Round(experiment.Filter.MeasurementVarianceM2 * 1e12),
            DisturbanceVariance = (long)Math.Round(experiment.Filter.DisturbanceVariance * 1e12),
            Builds = Builds(experiment),
            UnitCount = experiment.Units.Count,
            GoalChangeCount = experiment.GoalChanges.Count,
        };
        experiment.Units.ToArray().CopyTo(plan.Units, 0);
        Airtime.SlotsMs(experiment)!.CopyTo(plan.SlotMilliseconds, 0);
        foreach ((int index, Link link) in experiment.Links.Index())
        {
            plan.Links[index] = new LinkPlan
            {
                Harmonic = (int)Math.Round(link.FrequencyHz * Experiment.PeriodS),
                GoalMicrometres = Millionths(link.GoalM ?? 0),
                LeftShareMillionths = Millionths(link.LeftShare),
                LeftAmplitudeMicroamps = Millionths(link.LeftAmplitudeA),
                RightAmplitudeMicroamps = Millionths(link.RightAmplitudeA),
            };
            Fill(plan.Links[index], ToneShape.Of(experiment, index).Top);
        }

        foreach ((int index, Experiments.GoalChange change) in experiment.GoalChanges.Index())
        {
            Fill(plan.GoalChanges[index], Periods(change.TimeS), change.GoalsM);
        }

        Fill(plan.Model, experiment.Model ?? new PlantModel());
        return plan;
    }

    public static Firmware.Core.Plans.GoalChange Compile(Experiments.GoalChange change)
    {
        var compiled = new Firmware.Core.Plans.GoalChange();
        Fill(compiled, Periods(change.TimeS), change.GoalsM);
        return compiled;
    }

    internal static void Fill(Firmware.Core.Plans.GoalChange change, int period, IReadOnlyList<double> goalsM)
    {
        change.Period = period;
        goalsM.Select(Millionths).ToArray().CopyTo(change.GoalsMicrometres, 0);
    }

    internal static void Fill(LinkPlan link, FlatTop? top)
    {
        link.StartSlopeHundredths = (int)Math.Round(100 * (top?.StartPerS ?? 0));
        link.EndSlopeHundredths = (int)Math.Round(100 * (top?.EndPerS ?? 0));
    }

    private static UnitBuild[] Builds(Experiment experiment)
    {
        UnitBuild[] builds =
        [
            .. experiment.AllUnits().Select(unit => unit.ToSettings()).Select(unit => new UnitBuild
            {
                MassGrams = unit.MassGrams,
                CoilTurns = unit.CoilTurns,
                CoilRadiusMicrometres = unit.CoilRadiusMicrometres,
                CurrentLimitMicroamps = unit.CurrentLimitMicroamps,
            }),
        ];
        return builds.DistinctBy(unit => (unit.MassGrams, unit.CoilTurns, unit.CoilRadiusMicrometres, unit.CurrentLimitMicroamps))
            .Count() > 1 ? builds : [];
    }

    private static void Fill(TrackModel model, PlantModel known)
    {
        model.ForceScaleThousandths = known.ForceScale is { } scale ? (int)Math.Round(scale * 1e3) : model.ForceScaleThousandths;
        model.FrictionMicronewtonSecondsPerMetre =
            known.FrictionNsPerM is { } friction ? Millionths(friction) : model.FrictionMicronewtonSecondsPerMetre;
        model.RangeNoiseMicrometres = known.RangeNoiseM is { } noise ? Millionths(noise) : model.RangeNoiseMicrometres;
        known.TiltMPerS2?.Select(Millionths).ToArray().CopyTo(model.PushMicrometresPerSecond2, 0);
    }

    private static int Periods(double seconds) => (int)Math.Round(seconds / Experiment.PeriodS);

    private static int Millionths(double value) => (int)Math.Round(value * 1e6);
}
