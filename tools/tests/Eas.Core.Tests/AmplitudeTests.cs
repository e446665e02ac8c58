using CsCheck;
using Firmware.Core.Control;
using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Firmware.Tests.Core;
using Xunit.Abstractions;

namespace Eas.Core.Tests;

/// <summary>Errors are given as a share of what is allowed: 2 mA or 0.2 %, whichever is more.</summary>
public class AmplitudeTests(ITestOutputHelper output)
{
    private double _worstShare;

    [Fact]
    public void SineIsWithinTwoCounts() => Gen.Int.ForAll(50_000, angle =>
        Assert.InRange(Sine.At(angle) - 65_536 * Math.Sin(angle * Math.PI / (1L << 31)), -2, 2));

    [Fact]
    public void TheLimiterUsesTheLimitAndNeverExceedsIt()
    {
        double lowest = 1;
        var cases = Gen.Select(
            Permitted.Harmonics, Seeded.Signed(1L << 42), Gen.Int[-3000, 3000], Seeded.Span(10_000, UnitSettings.MostLimitMicroamps));
        cases.ForAll(15_000, sample =>
        {
            ((int first, int second), long wanted, int ratio, long limit) = sample;
            Link[] links = Examples.MiddleLinks(first, second);
            links[0].WantedMicroamps = wanted;
            links[1].WantedMicroamps = (long)(wanted * Math.Sign(ratio) * Math.Pow(10, Math.Abs(ratio) / 750.0 - 2));
            new CurrentLimiter(links, (int)limit).Apply();
            double used = PeakMicroamps(links) / limit;
            Assert.InRange(used, links[0].Saturated ? 0.999 : 0, 1);
            Assert.True(links[0].Saturated || links.All(link => link.AmplitudeMicroamps == link.WantedMicroamps));
            lowest = links[0].Saturated ? Math.Min(lowest, used) : lowest;
        });
        output.WriteLine($"Lowest saturated peak: {lowest:F5} of the limit");
    }

    // The square root makes the amplitude infinitely steep at zero force, so here the reference takes the firmware's estimates.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AmplitudesMatchTheReferenceForAllPermittedPlans(bool anyCoil)
    {
        int compared = 0;
        var cases = Gen.Select(
            Permitted.Plans, Permitted.Settings, Seeded.Signed(800_000).Array[2], Seeded.Signed(5000).Array[24]);
        cases.ForAll(1500, sample =>
        {
            (FlightPlan plan, UnitSettings drawn, long[] offsets, long[] noise) = sample;
            UnitSettings settings = anyCoil ? drawn : new UnitSettings { Unit = 1, MinimumGapMicrometres = 100_000 };
            Controller controller = Controller.Create(plan, settings);
            controller.Guarded = false;
            ReferenceLaw reference = new(plan, settings);
            for (int period = 0; period < noise.Length / 2; period++)
            {
                Run(controller, period, link =>
                    Math.Clamp(link.GoalMicrometres + offsets[link.Index] + noise[2 * period + link.Index], 200_000, 1_000_000));
                Link[] links = controller.Links;
                reference.Run(
                    [.. links.Select(link => link.GapNanometres / 1e9)],
                    [.. links.Select(link => link.RateNanometresPerSecond / 1e9)]);
                Compare(controller, reference);
                compared++;
            }
        });
        Assert.Equal(18_000, compared);
        output.WriteLine($"Worst error: {_worstShare:F3} of the allowance, in {compared} periods");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void WithThePapersGainsTheWholeControllerMatchesAnIndependentOne(int unit)
    {
        Gen.Select(Gen.Int[220_000, 980_000].Array[2], Gen.Int[-2450, 2450].Array[600]).ForAll(20, sample =>
        {
            (int[] starts, int[] noise) = sample;
            FlightPlan plan = Examples.Trio();
            UnitSettings settings = new() { Unit = unit, MinimumGapMicrometres = 100_000 };
            Controller controller = Controller.Create(plan, settings);
            ReferenceLaw reference = new(plan, settings);
            ReferenceFilter[] filters = [.. controller.Links.Select(_ => new ReferenceFilter(2e-6, 5e-6))];
            for (int period = 0; period < noise.Length / 2; period++)
            {
                double left = Math.Exp(-period / 60.0) * (1 + period / 60.0);
                Run(controller, period, link =>
                    link.GoalMicrometres + (long)((starts[link.Index] - link.GoalMicrometres) * left)
                    + noise[2 * period + link.Index]);
                for (int end = 0; end < filters.Length; end++)
                {
                    filters[end].Update(controller.Links[end].RangeMicrometres / 1e6, reference.Accelerations[end]);
                }

                reference.Run([.. filters.Select(filter => filter.Gap)], [.. filters.Select(filter => filter.Rate)]);
                Compare(controller, reference);
            }
        });
        output.WriteLine($"Worst error: {_worstShare:F3} of the allowance");
    }

    // An overflow would show as a wrong sign or size, in the law's amplitudes or in the force that they are taken to give.
    [Fact]
    public void NothingOverflowsAtTheExtremesOfStateGainsAndCoil()
    {
        Gen<long> gaps = Seeded.Span(GapFilter.SmallestGapNanometres, GapFilter.LargestGapNanometres);
        Gen.Select(Permitted.Plans, Permitted.Settings, gaps.Array[6], Permitted.Settings.Array[3]).ForAll(3000, sample =>
        {
            (FlightPlan plan, UnitSettings settings, long[] ranges, UnitSettings[] others) = sample;
            Permitted.Build(plan, settings, others);
            Controller controller = Controller.Create(plan, settings);
            controller.Guarded = false;
            static double TurnsArea(UnitSettings unit) => unit.CoilTurns * Math.PI * Math.Pow(unit.CoilRadiusMicrometres / 1e6, 2);
            for (int period = 0; period < ranges.Length; period++)
            {
                Run(controller, period, _ => ranges[period] / 1000);
                foreach (Link link in controller.Links)
                {
                    UnitSettings other = others[plan.PlaceOf(link.Neighbour)];
                    double perSquareAmp = 3e-7 * TurnsArea(settings) * TurnsArea(other) / Math.Pow(link.GapNanometres / 1e9, 4);
                    double pairKg = 2e-3 / (1.0 / settings.MassGrams + 1.0 / other.MassGrams);
                    double pushN = controller.Links.Sum(each => each.ForceNanonewtons / 1e9) - link.ForceNanonewtons / 1e9;
                    double ownMS2 = 2 * link.ForceNanonewtons / 1e9 / pairKg;
                    Assert.Equal(
                        ownMS2 - pushN * 1e3 / settings.MassGrams, link.AccelerationNanometresPerSecond2 / 1e9,
                        5e-9 + 1e-4 * (Math.Abs(ownMS2) + Math.Abs(pushN)));
                    int limit = other.CurrentLimitMicroamps;
                    double squareAmps = link.AmplitudeMicroamps * Math.Clamp(link.NeighbourMicroamps, -limit, limit) / 1e12;

                    // The firmware counts in whole nN/A², millionths of an A², and nN.
                    double steps = Math.Abs(squareAmps) + perSquareAmp * 1e3 + 1;
                    AssertClose(-perSquareAmp * squareAmps * 1e9, link.ForceNanonewtons, steps);
                    double ahead = link.GapNanometres + plan.DampingMilliseconds / 1e3 * link.RateNanometresPerSecond;
                    double demand = -(plan.StiffnessMillionths * (ahead - link.GoalMicrometres * 1e3)
                        + plan.IntegralMillionths * link.ErrorSumNanometres) / 1e15;
                    double product = -(double)link.WantedMicroamps * link.NeighbourMicroamps / 1e12;
                    AssertClose(demand * pairKg / perSquareAmp, product, 0.01);
                }
            }
        });
    }

    // The tones whose squares have the largest sum for their peak, in the coil of the highest resistance.
    [Fact]
    public void HeatIsRightAtTheHighestCurrent()
    {
        Link[] links = Examples.MiddleLinks(1, 3);
        (links[0].WantedMicroamps, links[1].WantedMicroamps) = (60_000_000, 12_000_000);
        new CurrentLimiter(links, UnitSettings.MostLimitMicroamps).Apply();
        CoilHeat heat = new(new UnitSettings { CoilMilliohms = 200_000, HeatBudgetJoules = 500 });
        heat.AddPeriod(links);

        double joules = links.Sum(link => Math.Pow(link.AmplitudeMicroamps / 1e6, 2)) / 2 * 200 * 0.1;
        Assert.InRange(joules, 400, 420);
        Assert.Equal((int)(joules / 5), heat.Percent);
    }

    private static void AssertClose(double expected, double actual, double floor) =>
        Assert.Equal(expected, actual, floor + 0.004 * Math.Abs(expected));

    private static double PeakMicroamps(Link[] links) =>
        ReferenceLaw.Peak([.. links.Select(link => link.Harmonic)], [.. links.Select(link => (double)link.AmplitudeMicroamps)]);

    private static void Run(Controller controller, int period, Func<Link, long> rangeMicrometres)
    {
        foreach (Link link in controller.Links)
        {
            (link.RangeMicrometres, link.Fresh) = ((int)rangeMicrometres(link), 3);
        }

        controller.RunPeriod(period);
        Assert.InRange(PeakMicroamps(controller.Links), 0, controller.Limiter.LimitMicroamps);
    }

    private void Compare(Controller controller, ReferenceLaw reference)
    {
        foreach ((Link link, double amps) in controller.Links.Zip(reference.Amplitudes))
        {
            double allowed = Math.Max(0.002, 0.002 * Math.Abs(amps));
            Assert.Equal(amps, link.AmplitudeMicroamps / 1e6, allowed);
            _worstShare = Math.Max(_worstShare, Math.Abs(link.AmplitudeMicroamps / 1e6 - amps) / allowed);
        }
    }
}
