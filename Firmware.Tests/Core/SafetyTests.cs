using Firmware.Core.Control;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class SafetyTests
    {
        [TestMethod]
        public void OnlyTheListedChangesOfStateHappen()
        {
            // From and to: Idle 0, Configured 1, Armed 2, Running 3, Stopped 4.
            string allowed = "";
            for (int from = 0; from < 5; from++)
            {
                for (int to = 0; to < 5; to++)
                {
                    Supervisor supervisor = In(from);
                    allowed += supervisor.MoveTo((UnitState)to) ? from.ToString() + to.ToString() + " " : "";
                }
            }

            Assert.AreEqual("00 01 04 10 12 14 23 24 34 40 ", allowed);
        }

        [TestMethod]
        public void TheGateOpensOnlyInARunAndStopClosesItFromEveryState()
        {
            for (int state = 0; state < 4; state++)
            {
                Supervisor supervisor = In(state);
                supervisor.OpenGate();
                Assert.AreEqual(state == (int)UnitState.Running, supervisor.GateOpen);
                supervisor.Stop(Reason.SyncLost);
                Assert.IsFalse(supervisor.GateOpen || supervisor.Committed);
                supervisor.Stop(Reason.GroundStop);
                supervisor.OpenGate();
                Assert.IsTrue(!supervisor.GateOpen && supervisor.StopReason == Reason.SyncLost);
            }
        }

        [TestMethod]
        public void FullAmplitudeUsesUpTheHeatBudgetAndRestGivesItBack()
        {
            // 44.18 W against 15 W at 700 J: 46.67 s × ln(44.18 / 29.18) = 19.36 s.
            CoilHeat heat = new(new UnitSettings { HeatBudgetJoules = 700 });
            Link[] links = Examples.MiddleLinks(1, 2);
            links[1].AmplitudeMicroamps = -2_350_000;
            int periods = 0;
            for (; heat.Percent < 100 && periods < 1000; periods++)
            {
                heat.AddPeriod(links);
            }

            Expect.Near(194, periods, 1);
            for (int period = 0; period < 467; period++)
            {
                heat.AddPeriod(null);
            }

            Expect.Near(37, heat.Percent, 1);
        }

        [TestMethod]
        public void ACoilNeverShedsMoreHeatThanItHolds()
        {
            CoilHeat heat = new(new UnitSettings { HeatBudgetJoules = 10, ContinuousMilliwatts = 200_000 });
            Link[] links = Examples.MiddleLinks(1, 2);
            links[0].AmplitudeMicroamps = 2_350_000;
            heat.AddPeriod(links);
            Assert.AreEqual(44, heat.Percent);
            heat.AddPeriod(null);
            Assert.AreEqual(0, heat.Percent);
        }

        private static Supervisor In(int state)
        {
            Supervisor supervisor = new();
            for (int next = 1; next <= state; next++)
            {
                supervisor.MoveTo((UnitState)next);
            }

            return supervisor;
        }
    }
}
