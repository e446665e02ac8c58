using CsCheck;
using Firmware.Core.Plans;
using Firmware.Core.Settings;
using Firmware.Tests.Core;

namespace Eas.Core.Tests;

/// <summary>Plans and settings over the whole of the ranges that their decoders permit.</summary>
internal static class Permitted
{
    public static readonly Gen<(int First, int Second)> Harmonics =
        Gen.Int[1, LinkPlan.HighestHarmonic].Select(Gen.Int[1, LinkPlan.HighestHarmonic]).Where(pair => pair.Item1 != pair.Item2);

    public static readonly Gen<(long V, long W)> Variances =
        Seeded.Span(10_000, 1_000_000_000).Select(Seeded.Span(100, 10_000_000_000));

    /// <summary>Units 1 to 3 in any order.</summary>
    public static readonly Gen<FlightPlan> Plans = Gen.Select(
        Gen.Select(Seeded.Span(0, 500_000), Seeded.Span(0, 30_000), Seeded.Span(0, 100_000)),
        Seeded.Span(0, 200_000).Array[2],
        Seeded.Span(250_000, 4_000_000).Array[2],
        Gen.Int[200_000, 1_000_000].Array[2],
        Harmonics,
        Variances,
        Gen.Int[1, 3].ArrayUnique[3],
        (gains, window, shares, goals, harmonics, variances, order) =>
        {
            FlightPlan plan = Examples.Trio();
            (plan.StiffnessMillionths, plan.DampingMilliseconds) = ((int)gains.Item1, (int)gains.Item2);
            plan.IntegralMillionths = (int)gains.Item3;
            (plan.IntegratorFromMicrometres, plan.IntegratorToMicrometres) = ((int)window.Min(), (int)window.Max());
            (plan.Links[0].Harmonic, plan.Links[1].Harmonic) = harmonics;
            (plan.MeasurementVariance, plan.DisturbanceVariance) = variances;
            plan.CurrentLimitMicroamps = int.MaxValue;
            order.CopyTo(plan.Units, 0);
            for (int link = 0; link < 2; link++)
            {
                (plan.Links[link].LeftShareMillionths, plan.Links[link].GoalMicrometres) = ((int)shares[link], goals[link]);
            }

            return FlightPlan.Decode(Bytes.Resized(plan.Encode(), FlightPlan.LongestEncoding), plan.Encode().Length)!;
        });

    /// <summary>Unit 1 with any coil, mass and limit.</summary>
    public static readonly Gen<UnitSettings> Settings = Gen.Select(
        Seeded.Span(100, 1000),
        Seeded.Span(50_000, 200_000),
        Seeded.Span(500, 20_000),
        Seeded.Span(10_000, UnitSettings.MostLimitMicroamps),
        (turns, radius, mass, limit) =>
        {
            UnitSettings settings = Examples.Settings(1);
            (settings.CoilTurns, settings.CoilRadiusMicrometres, settings.MassGrams) = ((int)turns, (int)radius, (int)mass);
            (settings.CurrentLimitMicroamps, settings.FullScaleMicroamps) = ((int)limit, UnitSettings.MostLimitMicroamps);
            settings.MinimumGapMicrometres = 100_000;
            return UnitSettings.Decode(settings.Encode())!;
        });

    /// <summary>Gives a plan these units, left to right, with the unit of <paramref name="own"/> at its place.</summary>
    public static void Build(FlightPlan plan, UnitSettings own, UnitSettings[] others) => plan.Builds =
    [
        .. plan.Units[..plan.UnitCount].Select((unit, place) => unit == own.Unit ? own : others[place]).Select(unit => new UnitBuild
        {
            MassGrams = unit.MassGrams,
            CoilTurns = unit.CoilTurns,
            CoilRadiusMicrometres = unit.CoilRadiusMicrometres,
            CurrentLimitMicroamps = unit.CurrentLimitMicroamps,
        }),
    ];
}
