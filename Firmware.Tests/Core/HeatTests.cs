using Firmware.Core.Safety;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>How a unit keeps count of its coil's heat, and keeps the flash at or above it.</summary>
    [TestClass]
    public class HeatTests
    {
        [TestMethod]
        public void AUnitHeatsInFlightAndCoolsAfterIt()
        {
            UnitSettings settings = Examples.Settings(1);
            settings.HeatBudgetJoules = 100;
            settings.ContinuousMilliwatts = 2000;
            FlyingUnit unit = new FlyingUnit(settings).Fly();
            CoilHeat heat = unit.Unit.Heat;
            heat.Memory.Stored(100);
            unit.Pass(40);
            unit.ExpectFlying();
            int hottest = heat.Percent;
            Assert.IsTrue(hottest > 5);
            Assert.AreEqual(HeatMemory.Nothing, heat.Memory.Pending);

            unit.Unit.Stop(Reason.GroundStop, unit.Ground.Now);
            unit.Pass(40);
            Assert.IsTrue(heat.Percent < hottest);
            Assert.AreEqual(heat.Percent + 1, heat.Memory.Pending);
        }

        [TestMethod]
        public void AmplitudesBehindAClosedGateDoNotHeat()
        {
            UnitSettings settings = Examples.Settings(1);
            settings.HeatBudgetJoules = 100;
            FlyingUnit unit = new FlyingUnit(settings).Configure().Arm();
            unit.Flight.Controller.Links[0].AmplitudeMicroamps = 2_000_000;
            unit.Pass(5);
            Assert.AreEqual(0, unit.Unit.Heat.Percent);
        }

        [TestMethod]
        public void ARestartGoesOnFromTheStoredHeat()
        {
            CoilHeat heat = new(new UnitSettings());
            heat.Restore(50);
            heat.AddPeriod(null);
            Assert.AreEqual(49, heat.Percent);
            Assert.IsTrue(heat.Memory.Covers(50));
            Assert.IsFalse(heat.Memory.Covers(51));
            Assert.AreEqual(51, heat.Memory.Pending);
        }

        // 2.351 A in 16 Ω is 8.84 J a period, of 7,000 J.
        [TestMethod]
        [DataRow(0, 100, 13)]
        [DataRow(50, 100, 63)]
        [DataRow(50, 388, 100)]
        [DataRow(50, 387, 99)]
        [DataRow(50, 500, 100)]
        public void TheMostThatARunCanHeatIsRoundedUp(int before, int periods, int after)
        {
            CoilHeat heat = new(new UnitSettings());
            heat.Restore(before);
            Assert.AreEqual(after, heat.PercentAfter(periods, 2_350_000));
        }

        [TestMethod]
        [DataRow(100, 89, 90)]
        [DataRow(100, 90, HeatMemory.Nothing)]
        [DataRow(2, 0, 1)]
        [DataRow(1, 0, HeatMemory.Nothing)]
        [DataRow(int.MaxValue, 0, HeatMemory.Nothing)]
        public void AfterThreeSecondsOfRestTheFlashFollowsInStepsAndStaysAbove(int stored, int percent, int pending)
        {
            HeatMemory memory = new();
            memory.Stored(stored);
            Rest(memory, 30, percent);
            Assert.AreEqual(HeatMemory.Nothing, memory.Pending);
            memory.Cool(percent);
            Assert.AreEqual(pending, memory.Pending);
        }

        [TestMethod]
        [DataRow(51, 30)]
        [DataRow(100, 6030)]
        public void AWriteThatFailsWhileCoolingIsHarmlessAndWaitsTenMinutes(int readBack, int periods)
        {
            HeatMemory memory = new();
            memory.Stored(100);
            Rest(memory, 31, 50);
            memory.Stored(readBack);
            Assert.IsFalse(memory.Failed);
            Rest(memory, periods, 20);
            Assert.AreEqual(HeatMemory.Nothing, memory.Pending);
            memory.Cool(20);
            Assert.AreEqual(21, memory.Pending);
        }

        private static void Rest(HeatMemory memory, int periods, int percent)
        {
            for (int period = 0; period < periods; period++)
            {
                memory.Cool(percent);
            }
        }
    }
}
