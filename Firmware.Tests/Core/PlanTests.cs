using Firmware.Core.Plans;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class PlanTests
    {
        [TestMethod]
        public void APlanSurvivesEncoding()
        {
            FlightPlan sent = Examples.Trio();
            sent.DisturbanceVariance = 10_000_000_000;
            sent.Links[1].RightAmplitudeMicroamps = -1_000_000;
            sent.GoalChangeCount = 1;
            sent.GoalChanges[0].Period = 600;
            sent.GoalChanges[0].GoalsMicrometres[1] = 500_000;
            FlightPlan got = Carry(sent, 0)!;
            Assert.AreEqual(10_000_000_000L, got.DisturbanceVariance);
            Assert.IsTrue(got.PlaceOf(1) == 1 && got.PlaceOf(3) == 2 && got.PlaceOf(4) == -1);
            Assert.IsTrue(got.Links[1].RightAmplitudeMicroamps == -1_000_000 && got.Links[1].LeftShareMillionths == 800_000);
            Assert.IsTrue(got.GoalChanges[0].Period == 600 && got.GoalChanges[0].GoalsMicrometres[1] == 500_000);
        }

        [TestMethod]
        public void UnlikeUnitsAreCarriedWithinTheirRanges()
        {
            FlightPlan sent = Examples.Pair(1, 2);
            Assert.AreEqual(0, Carry(sent, 0)!.Builds.Length);
            sent.Builds = new UnitBuild[]
            {
                new() { MassGrams = 500, CoilTurns = 100, CoilRadiusMicrometres = 50_000, CurrentLimitMicroamps = 10_000 },
                new() { MassGrams = 20_000, CoilTurns = 1000, CoilRadiusMicrometres = 200_000, CurrentLimitMicroamps = 5_500_000 },
            };
            UnitBuild got = Carry(sent, 0)!.Builds[1];
            Assert.IsTrue(got.MassGrams == 20_000 && got.CoilTurns == 1000 && got.CoilRadiusMicrometres == 200_000);
            Assert.AreEqual(5_500_000, got.CurrentLimitMicroamps);
            sent.Builds[0].MassGrams = 499;
            Assert.IsNull(Carry(sent, 0));
        }

        [TestMethod]
        public void APlanOfTheWrongLengthOrAtOddsWithItselfIsRefused()
        {
            Assert.IsNull(Carry(Examples.Trio(), -1));
            Assert.IsNull(Carry(Examples.Trio(), 1));
            Assert.IsNull(Carry(Examples.Pair(2, 2), 0));

            FlightPlan sharedTone = Examples.Trio();
            sharedTone.Links[1].Harmonic = 1;
            Assert.IsNull(Carry(sharedTone, 0));

            FlightPlan sameTime = Examples.Trio();
            sameTime.GoalChangeCount = 2;
            Assert.IsNull(Carry(sameTime, 0));
        }

        [TestMethod]
        public void EncodingDoesNotTurnABadValueIntoAPermittedOne()
        {
            FlightPlan plan = Examples.Pair(1, 2);
            plan.Links[0].Harmonic = LinkPlan.HighestHarmonic + 1;
            Assert.IsNull(Carry(plan, 0));
            Assert.IsNull(Carry(plan, 0));
        }

        private static FlightPlan? Carry(FlightPlan plan, int extraBytes)
        {
            byte[] bytes = plan.Encode();
            return FlightPlan.Decode(Bytes.Resized(bytes, FlightPlan.LongestEncoding), bytes.Length + extraBytes);
        }
    }
}
