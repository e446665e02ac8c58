using Firmware.Core.Control;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>Where the gap guard takes a gap that moves at a steady rate, whatever the coils do.</summary>
    [TestClass]
    public class GuardTests
    {
        // Seven tenths of the loops' force stop 30 mm/s between 0.255 and 0.282 m. Half a second before that, the gap is at 0.297 m.
        [TestMethod]
        public void AClosingGapIsTakenWhereItsCoilsCanJustStopIt()
        {
            Expect.Near(297_000, TakenAt(Examples.Pair(1, 2), 1, 450_000, -3000, Reason.TooClose), 3000);
            Expect.Near(356_000, TakenAt(Examples.Pair(1, 2), 1, 600_000, -4500, Reason.TooClose), 5000);
            Expect.Near(258_000, TakenAt(Examples.Pair(1, 2), 1, 290_000, -500, Reason.TooClose), 1000);
        }

        // The whole force stops 20 mm/s between 0.627 and 1 m.
        [TestMethod]
        public void AnOpeningGapIsTakenWhereItsCoilsCanJustStopIt() =>
            Expect.Near(617_000, TakenAt(Examples.Pair(1, 2), 1, 450_000, 2000, Reason.TooFar), 4000);

        [TestMethod]
        public void AGapThatCreepsIsTakenJustBeyondTheWidestGoal() =>
            Expect.Near(1_040_000, TakenAt(Examples.Pair(1, 2), 1, 1_020_000, 200, Reason.TooFar), 500);

        [TestMethod]
        public void WeakerCoilsAreTakenSooner()
        {
            FlightPlan plan = Examples.Pair(1, 2);
            plan.CurrentLimitMicroamps = 1_500_000;
            int usual = TakenAt(Examples.Pair(1, 2), 1, 450_000, -2000, Reason.TooClose);
            Assert.IsTrue(TakenAt(plan, 1, 450_000, -2000, Reason.TooClose) > usual + 15_000);
        }

        [TestMethod]
        public void AChainIsTakenSoonerUnlessTheGapHasShownItsStrength()
        {
            int pair = TakenAt(Examples.Pair(1, 2), 1, 305_000, -2000, Reason.TooClose);
            Expect.Near(pair, TakenAt(Examples.Trio(), 2, 305_000, -2000, Reason.TooClose), 0);
            Assert.IsTrue(GentlyTakenAt(Examples.Trio(), 2) > GentlyTakenAt(Examples.Pair(1, 2), 1) + 10_000);
        }

        [TestMethod]
        public void EveryLawAndModelMeetsTheSameGuardAtBothEnds()
        {
            int expected = TakenAt(Examples.Pair(1, 2), 1, 400_000, -3000, Reason.TooClose);
            foreach (ControlLaw law in new[] { ControlLaw.OpenLoop, ControlLaw.Fast, ControlLaw.Own })
            {
                for (int unit = 1; unit <= 2; unit++)
                {
                    FlightPlan plan = Examples.Pair(1, 2);
                    plan.Law = law;
                    plan.Model.Trusted = unit == 1;
                    plan.Model.ForceScaleThousandths = 3000;
                    plan.Model.PushMicrometresPerSecond2[0] = 10_000;
                    plan.MeasurementVariance = 1_000_000_000;
                    Assert.AreEqual(expected, TakenAt(plan, unit, 400_000, -3000, Reason.TooClose));
                }
            }
        }

        [TestMethod]
        public void NoisyGapsAtTheSmallestAndTheWidestGoalAreLeftAlone()
        {
            foreach (int gap in new[] { 265_000, 1_010_000 })
            {
                Controller controller = Controller.Create(Examples.Pair(1, 2), Examples.Settings(1));
                for (int period = 0; period < 100; period++)
                {
                    Run(controller, period, gap + (period % 4 < 2 ? 1 : -1) * gap / 200);
                }

                Assert.AreEqual((int)Reason.None, (int)controller.BrakingFor);
            }
        }

        [TestMethod]
        public void AGapInsideTheLimitIsTakenEvenAsItOpens()
        {
            FlightPlan plan = Examples.Pair(1, 2);
            plan.ControlStartPeriod = 20;
            Assert.AreEqual(231_000, TakenAt(plan, 1, 210_000, 1000, Reason.TooClose));
        }

        [TestMethod]
        public void AWiderGapIsFollowedMoreSlowlyAndAStaleRangeNotAtAll()
        {
            int[] gaps = { 300_000, 500_000, 800_000 };
            for (int index = 0; index < gaps.Length; index++)
            {
                GapGuard guard = new(Examples.Settings(1), 0);
                Link link = Examples.LinkAt(gaps[index]);
                link.RangeMicrometres = gaps[index];
                guard.Takes(link);
                link.RangeMicrometres += 6400;
                link.Fresh = 0;
                guard.Takes(link);
                Assert.AreEqual(gaps[index] * 1000L, guard.GapNanometres(link));

                link.Fresh = 1;
                guard.Takes(link);
                Assert.AreEqual((gaps[index] + (3200 >> index)) * 1000L, guard.GapNanometres(link));
                Assert.AreEqual(9_600_000L >> (2 * index), guard.RateNanometresPerSecond(link));
            }
        }

        [TestMethod]
        public void ItsOwnBrakingIsASpringThatOnlyPushesUntilTheGapIsSafe()
        {
            GapGuard guard = new(Examples.Settings(1), 0);
            Link link = Examples.LinkAt(250_000);
            link.RangeMicrometres = 250_000;
            link.Fresh = 3;
            Assert.IsFalse(guard.IsUrgent(link));
            Assert.IsTrue(guard.Takes(link) && guard.IsUrgent(link) && !guard.EndsRun(link));

            // 0.1 /s² over the 60 mm to the gap that it holds.
            Assert.AreEqual(6_000_000_000_000, guard.Demand(link));
            link.RangeMicrometres = 260_000;
            Assert.IsTrue(guard.Takes(link) && !guard.IsUrgent(link));
        }

        [TestMethod]
        public void AHandMayMoveTheGlidersBeforeControlStarts()
        {
            FlightPlan plan = Examples.Pair(1, 2);
            plan.ControlStartPeriod = 40;
            Controller controller = Controller.Create(plan, Examples.Settings(1));
            for (int period = 0; period < 50; period++)
            {
                Run(controller, period, period < 10 ? 400_000 - 12_000 * period : 280_000);
            }

            Assert.AreEqual((int)Reason.None, (int)controller.BrakingFor);
        }

        // The other end may still fly its law, with a sign that this one does not know.
        private static int TakenAt(FlightPlan plan, int unit, int gap, int step, Reason expected)
        {
            Controller controller = Controller.Create(plan, Examples.Settings(unit));
            for (int period = 0; controller.BrakingFor == Reason.None && period < 300; period++)
            {
                Run(controller, period, gap += step);
            }

            Assert.AreEqual((int)expected, (int)controller.BrakingFor);
            Assert.AreEqual(0, controller.Links[0].AmplitudeMicroamps);
            return gap;
        }

        // The gap gathers speed at 2 mm/s², a fifth of what a pair's coils can do there.
        private static int GentlyTakenAt(FlightPlan plan, int unit)
        {
            Controller controller = Controller.Create(plan, Examples.Settings(unit));
            int gap = 380_000;
            for (int period = 0; controller.BrakingFor == Reason.None; period++)
            {
                Run(controller, period, gap -= 20 * period);
            }

            return gap;
        }

        private static void Run(Controller controller, int period, int gap)
        {
            controller.Links[0].RangeMicrometres = gap;
            controller.Links[0].Fresh = 3;
            controller.RunPeriod(period);
        }
    }
}
