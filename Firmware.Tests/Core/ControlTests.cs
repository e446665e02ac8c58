using Firmware.Core.Control;
using Firmware.Core.Plans;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class ControlTests
    {
        [TestMethod]
        public void TheFilterGainFollowsFromTheVariances()
        {
            GapFilter two = new(1_200_000, 5_000_000);
            Expect.Near(18_288, (two.GapGain * 100_000) >> GapFilter.GainBits, 1);
            Expect.Near(18_452, (two.RateGain * 100_000) >> GapFilter.GainBits, 1);
            GapFilter three = new(2_000_000, 5_000_000);
            Expect.Near(16_286, (three.GapGain * 100_000) >> GapFilter.GainBits, 1);
            Expect.Near(14_467, (three.RateGain * 100_000) >> GapFilter.GainBits, 1);
        }

        [TestMethod]
        public void WithoutAFreshReadingTheFilterCoasts()
        {
            Link link = Examples.LinkAt(400_000);
            link.RangeMicrometres = 900_000;
            link.RateNanometresPerSecond = -10_000_000;
            link.AccelerationNanometresPerSecond2 = 2_000_000;
            new GapFilter(1_200_000, 5_000_000).Update(link);
            Assert.AreEqual(399_010_000L, link.GapNanometres);
            Assert.AreEqual(-9_800_000L, link.RateNanometresPerSecond);
        }

        // Rounding always down would act as a steady pull, which a slow filter answers with an offset.
        [TestMethod]
        public void ASlowFilterDoesNotDriftOnEvenNoise()
        {
            GapFilter filter = new(1_000_000_000, 100);
            Link link = Examples.LinkAt(400_000);
            link.Fresh = 3;
            for (int period = 0; period < 400; period++)
            {
                link.RangeMicrometres = (period & 1) == 0 ? 400_010 : 399_990;
                filter.Update(link);
            }

            Expect.Near(0, link.RateNanometresPerSecond, 5);
        }

        [TestMethod]
        public void TheLawIsASpringAndADamper()
        {
            Link link = Examples.LinkAt(400_000);
            link.RateNanometresPerSecond = 2_000_000;

            // -0.0158 × (-0.05 + 6.89 × 0.002) m/s²
            Assert.AreEqual(572_276_000_000L, new SpringDamper(Examples.Pair(1, 2)).Demand(link, 450_000));
        }

        [TestMethod]
        public void TheIntegratorRunsOnlyInsideItsWindow()
        {
            SpringDamper law = new(Examples.Trio());
            Link link = Examples.LinkAt(450_000);
            int[] errors = { 18_000, 20_000, 21_000, -16_000, -16_000, -15_000, 18_000, 0 };
            int[] sums = { 18_000, 38_000, 0, -16_000, -32_000, 0, 18_000, 0 };
            for (int step = 0; step < errors.Length; step++)
            {
                long demand = law.Demand(link, 450_000 - errors[step]);
                Assert.AreEqual(-15_800_000L * errors[step] - 1_360_000L * sums[step], demand);
            }
        }

        [TestMethod]
        public void EqualSignsAttractAndOppositeOnesRepelInBothNumberings()
        {
            for (int left = 1; left <= 2; left++)
            {
                FlightPlan plan = Examples.Pair(left, 3 - left);
                for (int gap = 400_000; gap <= 500_000; gap += 100_000)
                {
                    Link one = FirstPeriod(plan, 1, gap);
                    Link two = FirstPeriod(plan, 2, gap);

                    // gap² × √(3.804 × 0.0158 × 0.05 / 3e-7) / (500 × π × 0.01)
                    long size = gap < 450_000 ? 1_019_460 : 1_592_906;
                    long sign = left == 1 ? -1 : 1;
                    Expect.Near(sign * size, two.AmplitudeMicroamps, 200);
                    Expect.Near(gap < 450_000 ? -sign * size : sign * size, one.AmplitudeMicroamps, 200);
                    Assert.AreEqual(two.WantedMicroamps, one.NeighbourMicroamps);
                    Expect.Near(gap < 450_000 ? 3_005_160 : -3_005_160, one.ForceNanonewtons, 1000);
                }
            }
        }

        [TestMethod]
        public void OpenLoopDrivesThePlansAmplitudesFromTheStartOfControl()
        {
            FlightPlan plan = Examples.Pair(1, 2);
            plan.Law = ControlLaw.OpenLoop;
            plan.Links[0].LeftAmplitudeMicroamps = 1_000_000;
            plan.Links[0].RightAmplitudeMicroamps = -9_000_000;
            plan.CurrentLimitMicroamps = 5_000_000;
            Assert.AreEqual(1_000_000, FirstPeriod(plan, 1, 400_000).AmplitudeMicroamps);
            Assert.AreEqual(-2_350_000, FirstPeriod(plan, 2, 400_000).AmplitudeMicroamps);
            plan.ControlStartPeriod = 1;
            Assert.AreEqual(0, FirstPeriod(plan, 1, 400_000).AmplitudeMicroamps);
        }

        [TestMethod]
        public void TheLimiterScalesOnTheTruePeak()
        {
            // sin θ + sin 2θ peaks at 1.76017.
            Link[] links = Examples.MiddleLinks(1, 2);
            CurrentLimiter limiter = new(links, 2_350_000);
            links[0].WantedMicroamps = 1_300_000;
            links[1].WantedMicroamps = -1_300_000;
            limiter.Apply();
            Assert.IsTrue(!links[0].Saturated && links[1].AmplitudeMicroamps == -1_300_000);
            links[0].WantedMicroamps = 1L << 40;
            links[1].WantedMicroamps = -(1L << 40);
            limiter.Apply();
            Assert.IsTrue(links[0].Saturated && links[1].AmplitudeMicroamps == -links[0].AmplitudeMicroamps);
            Expect.Near(1_335_097 - 400, links[0].AmplitudeMicroamps, 400);
        }

        [TestMethod]
        public void GoalsChangeOnTimeAndNeverToLessThanTheMinimum()
        {
            FlightPlan plan = Examples.Pair(1, 2);
            plan.GoalChangeCount = 1;
            plan.GoalChanges[0].Period = 600;
            plan.GoalChanges[0].GoalsMicrometres[0] = 500_000;
            Controller controller = Controller.Create(plan, Examples.Settings(1));
            controller.Begin(599);
            Assert.AreEqual(450_000, controller.Links[0].GoalMicrometres);
            controller.Begin(600);
            Assert.AreEqual(500_000, controller.Links[0].GoalMicrometres);
            Assert.IsTrue(controller.Goals.PlanIsSafe());
            plan.GoalChanges[0].GoalsMicrometres[0] = 250_000;
            Assert.IsFalse(controller.Goals.PlanIsSafe() || controller.Goals.Request(plan.GoalChanges[0]));
        }

        [TestMethod]
        public void TheGuardTakesALinkThatHeadsForTheMinimumAndKeepsIt()
        {
            GapGuard guard = new(Examples.Settings(1), 3);
            Link link = Examples.LinkAt(500_000);
            link.RangeMicrometres = 500_000;
            link.Fresh = 3;
            while (!guard.Takes(link))
            {
                link.RangeMicrometres -= 3000;
            }

            // At 30 mm/s, three seconds before 5 mm outside the minimum.
            Assert.IsTrue(link.RangeMicrometres > 340_000 && link.RangeMicrometres <= 348_000);
            Assert.IsTrue(guard.Demand(link) > 0 && !guard.EndsRun(link));
            for (int period = 0; period < 300; period++)
            {
                Assert.IsTrue(guard.Takes(link));
            }

            Assert.IsTrue(guard.EndsRun(link));

            // At rest outside the gap that it holds, it does not pull. What is left is a rate of 10 µm/s, the filter's last digit.
            Expect.Near(0, guard.Demand(link), 5_000_000_000);
            Link passed = Examples.LinkAt(300_000);
            passed.RangeMicrometres = 249_000;
            passed.Fresh = 1;
            Assert.IsTrue(guard.EndsRun(passed));
        }

        private static Link FirstPeriod(FlightPlan plan, int unit, int gapMicrometres)
        {
            Controller controller = Controller.Create(plan, Examples.Settings(unit));
            controller.Links[0].RangeMicrometres = gapMicrometres;
            controller.RunPeriod(0);
            return controller.Links[0];
        }
    }
}
