using CsCheck;
using Firmware.Core.Control;
using Firmware.Core.Control.Fast;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Settings;
using Firmware.Tests.Core;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace Eas.Core.Tests;

public class FastControllerTests(ITestOutputHelper output)
{
    // Ten minutes of pushing to and fro, with a rest after each move and a second without readings now and then.
    [Theory]
    [InlineData(0, 0, 0.03, 0.04)]
    [InlineData(0.04, 25, 0.1, 0.06)]
    public void TheMotionFilterFollowsAKalmanFilterInDoubles(double friction, int frictionDoubt, double mostMm, double mostMmPerS)
    {
        Random random = new(1);
        MotionFilter filter =
            new(new Tuning { FrictionDoubt = frictionDoubt }) { GapNanometres = 400_000_000, ScaleMillionths = 1_000_000 };
        ReferenceMotionFilter reference = new(400, frictionDoubt / 1e3);
        (double gap, double rate) = (400, 0);
        double[] worst = new double[5];
        for (int period = 0; period < 6000; period++)
        {
            double goal = period / 300 % 2 == 0 ? 480 : 400;
            long magnetic = (long)Math.Clamp(1000 * (goal - gap) - 3000 * rate, -4000, 4000);
            long doubt = 12_800 + magnetic * magnetic / 100;
            double acceleration = 0.85 * magnetic / 1000 + 0.04 - friction * rate + Normal.Sample(random, 0, 0.11);
            (gap, rate) = (gap + rate / 10 + acceleration / 200, rate + acceleration / 10);
            filter.Predict(magnetic, -filter.RateNanometresPerSecond * filter.FrictionMillionths / 1_000_000, doubt);
            reference.Predict(magnetic / 1e3, doubt / 1e6);
            if (period % 170 < 160)
            {
                double measured = Normal.Sample(random, gap, 1);
                filter.Correct((long)(measured * 1e6), 1_000_000);
                reference.Correct(measured, 1);
            }

            long[] state =
            [
                filter.GapNanometres, filter.RateNanometresPerSecond, filter.PushNanometresPerSecond2, filter.ScaleMillionths,
                filter.FrictionMillionths,
            ];
            worst = [.. worst.Select((error, index) => Math.Max(error, Math.Abs(state[index] / 1e6 - reference.State[index])))];
        }

        output.WriteLine($"Largest differences in mm, mm/s, mm/s², scale and 1/s: {string.Join(", ", worst)}");
        Assert.All(worst.Zip([mostMm, mostMmPerS, 0.003, 0.006, 0.002]), pair => Assert.InRange(pair.First, 0, pair.Second));
        Assert.InRange(filter.ScaleMillionths, 820_000, 880_000);
        Assert.Equal(friction, filter.FrictionMillionths / 1e6, 0.005);
    }

    // The left gap closes at 15 mm/s, whatever the coils do. The right one is wide, and runs away from its goal.
    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void TheGuardsBrakingComesBeforeEveryOtherWish(int units)
    {
        FlightPlan plan = Examples.Fast(units);
        int place = (units - 1) / 2;
        (plan.Links[place - 1].GoalMicrometres, plan.Links[place].GoalMicrometres) = (340_000, 300_000);
        Controller unit = Controller.Create(plan, Examples.Settings(plan.Units[place]));
        (Link closing, Link wide) = (unit.Links[0], unit.Links[1]);
        for (int period = 0; period < 100 && closing.GuardedPeriods < 6; period++)
        {
            (closing.RangeMicrometres, closing.Fresh) = (330_000 - 1500 * period, 3);
            (wide.RangeMicrometres, wide.Fresh) = (520_000 + 1000 * period, 3);
            unit.RunPeriod(period);
        }

        // With no word from the ground for half a second, this end pushes by itself. The wide link gets none of the current.
        Assert.Equal((6, 0), (closing.GuardedPeriods, wide.AmplitudeMicroamps));
        Assert.InRange(closing.ForceNanonewtons, 20_000_000, 200_000_000);
    }

    [Fact]
    public void AKnownTiltTowardsTheGoalIsBrakedFor()
    {
        FlightPlan plan = Examples.Fast(2);
        (plan.Links[0].GoalMicrometres, plan.Model.PushMicrometresPerSecond2[0]) = (500_000, 1000);
        Controller[] units = [.. plan.Units[..2].Select(unit => Controller.Create(plan, Examples.Settings(unit)))];
        LoopPair coils = new(Examples.Settings(1));
        (double gap, double rate, double furthest) = (0.4, 0, 0);
        for (int period = 0; period < 200; period++)
        {
            foreach (Controller unit in units)
            {
                (unit.Links[0].RangeMicrometres, unit.Links[0].Fresh) = ((int)((gap - 0.113 * rate) * 1e6), 3);
                unit.RunPeriod(period);
            }

            Examples.PassNotes(units);
            double force = -1e-21 * coils.NanonewtonsPerSquareAmp((long)(gap * 1e9))
                * units[0].Links[0].AmplitudeMicroamps * units[1].Links[0].AmplitudeMicroamps;
            double acceleration = 1e-3 + (2 * force - 0.08 * rate) / 3.804;
            (gap, rate) = (gap + rate / 10 + acceleration / 200, rate + acceleration / 10);
            furthest = Math.Max(furthest, gap);
        }

        Assert.InRange(furthest, 0.499, 0.503);
    }

    [Fact]
    public void NoPlanRangeOrNoteBreaksTheArithmeticOrTheCurrentLimit()
    {
        int saturated = 0;
        Gen.Select(Permitted.Plans, Permitted.Settings, Gen.Int, Permitted.Settings.Array[8]).ForAll(900, sample =>
        {
            Random random = new(sample.Item3);
            UnitSettings settings = sample.Item2;
            FlightPlan plan = AsFast(sample.Item1, random);
            settings.Unit = plan.Units[random.Next(plan.UnitCount)];
            settings.MinimumGapMicrometres = Any(random, 100_000, 900_000);
            Array.ForEach(settings.Sensors, sensor => sensor.MountingMicrometres = Any(random, 0, 500_000));
            Permitted.Build(plan, settings, random.Next(2) == 0 ? sample.Item4 : [.. sample.Item4.Select(_ => settings)]);
            Controller controller = Controller.Create(plan, settings);

            // Inputs that hold for a while drive the filter further than ones that change at once.
            (double change, double silence) = (Math.Pow(10, -2 * random.NextDouble()), random.NextDouble());
            NeighbourMessage message = AnyMessage(random);
            for (int period = 0; period < 200; period++)
            {
                foreach (Link link in controller.Links.Where(_ => period == 0 || random.NextDouble() < change))
                {
                    link.RangeMicrometres = random.Next(3) == 0 ? Any(random, -200_000, 3_100_000) : random.Next(100_000, 1_000_000);
                    link.Fresh = Any(random, 0, 7);
                }

                controller.RunPeriod(period);
                CheckOutputs(controller, period);
                saturated += controller.Links[0].Saturated ? 1 : 0;
                message = random.NextDouble() < change ? AnyMessage(random) : message;
                message.Period = random.Next(10) == 0 ? Any(random, -8_388_608, 8_388_607) : period - random.Next(16);
                controller.Hear(random.NextDouble() < silence ? 0 : random.GetItems(controller.Links, 1)[0].Neighbour, message);
            }
        });
        Assert.True(saturated > 10_000, "The limit must be reached often, or nothing is shown.");
    }

    [Fact]
    public void AChainOfControllersAllocatesNothing()
    {
        FlightPlan plan = Examples.Fast(5);
        Controller[] units = [.. plan.Units[..5].Select(unit => Controller.Create(plan, Examples.Settings(unit)))];
        long before = 0;
        for (int period = 0; period < 200; period++)
        {
            before = period == 10 ? GC.GetAllocatedBytesForCurrentThread() : before;
            foreach (Controller unit in units)
            {
                foreach (Link link in unit.Links)
                {
                    (link.RangeMicrometres, link.Fresh) = (link.GoalMicrometres + (period < 100 ? 0 : 20_000), 3);
                }

                unit.RunPeriod(period);
            }

            Examples.PassNotes(units);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.All(units, unit => Assert.True(!unit.NeighbourSilent && unit.Links[0].AmplitudeMicroamps != 0));
    }

    private static void CheckOutputs(Controller controller, int period)
    {
        Link[] links = controller.Links;
        Assert.InRange(controller.Stage, 1, Controller.MostStages);
        foreach (Link link in links)
        {
            Assert.InRange(link.GapNanometres, GapFilter.SmallestGapNanometres, GapFilter.LargestGapNanometres);

            // A second tone can flatten the first one's top, but no further than into a square wave.
            Assert.InRange(Math.Abs(link.AmplitudeMicroamps), 0, controller.Active ? controller.Limiter.LimitMicroamps * 4 / Math.PI : 0);
        }

        // Finding the true peak is slow.
        if (period % 40 == 39)
        {
            double peak = ReferenceLaw.Peak(
                [.. links.Select(link => link.Harmonic)], [.. links.Select(link => (double)link.AmplitudeMicroamps)]);
            Assert.InRange(peak, 0, controller.Limiter.LimitMicroamps);
        }
    }

    private static FlightPlan AsFast(FlightPlan drawn, Random random)
    {
        FlightPlan plan = Examples.Fast(random.Next(2) == 0 ? random.Next(2, 4) : random.Next(4, Protocol.MostUnits + 1));
        (plan.MeasurementVariance, plan.DisturbanceVariance) = (drawn.MeasurementVariance, drawn.DisturbanceVariance);
        plan.CurrentLimitMicroamps = random.Next(10) == 0 ? Any(random, 1, 3000) : int.MaxValue;
        plan.ControlStartPeriod = Any(random, 0, 50);
        plan.Model.ForceScaleThousandths = Any(random, 300, 3000);
        plan.Model.FrictionMicronewtonSecondsPerMetre = Any(random, 0, 2_000_000);
        plan.Model.RangeNoiseMicrometres = Any(random, 0, 20_000);
        (plan.GoalChangeCount, plan.GoalChanges[0].Period) = (1, random.Next(300));
        for (int link = 0; link < plan.UnitCount - 1; link++)
        {
            plan.Links[link].Harmonic = drawn.Links[link % 2].Harmonic;
            plan.Links[link].GoalMicrometres = Any(random, 0, LinkPlan.LargestGoalMicrometres);
            plan.GoalChanges[0].GoalsMicrometres[link] = Any(random, 0, LinkPlan.LargestGoalMicrometres);
            plan.Model.PushMicrometresPerSecond2[link] = Any(random, -10_000, 10_000);
        }

        return FlightPlan.Decode(Bytes.Resized(plan.Encode(), FlightPlan.LongestEncoding), plan.Encode().Length)!;
    }

    // Whatever the bytes of a note can say.
    private static NeighbourMessage AnyMessage(Random random)
    {
        NeighbourMessage message = new() { NoteCount = random.Next(1, 3) };
        foreach (NeighbourNote note in message.Notes)
        {
            note.Transfer(new Wire([.. Enumerable.Range(0, 16).Select(_ => (byte)Any(random, 0, 255))], false));
        }

        return message;
    }

    // Either end of the range as often as its inside.
    private static int Any(Random random, int minimum, int maximum) =>
        random.Next(4) switch { 0 => minimum, 1 => maximum, _ => random.Next(minimum, maximum) };
}
