using Firmware.Core.Control;
using Firmware.Core.Control.Fast;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>What the two ends of a link tell each other under the fast controller.</summary>
    [TestClass]
    public class NoteTests
    {
        [TestMethod]
        public void EveryLinkHasOneLeaderAndNoUnitCarriesTwice()
        {
            for (int units = 2; units <= Protocol.MostUnits; units++)
            {
                FlightPlan plan = Examples.Fast(units);
                for (int link = 0; link < units - 1; link++)
                {
                    Assert.IsTrue(SharedLink.Leads(plan, link, link) != SharedLink.Leads(plan, link + 1, link));
                    Assert.IsTrue(link == 0 || SharedLink.Leads(plan, link, link) || SharedLink.Leads(plan, link, link - 1));
                }
            }
        }

        [TestMethod]
        [DataRow(50, 100)]
        [DataRow(49, 100)]
        [DataRow(51, 200)]
        [DataRow(61, 100)]
        public void OnlyANewerNoteFromThePastIsKept(int period, int kept)
        {
            CarriedLink end = new(Examples.LinkAt(400_000), Examples.Fast(2), 2_350_000);
            end.Hear(new NeighbourNote { CarrierMilliamps = 300 }, 5, 50);
            Assert.AreEqual(-1, end.HeardPeriod);
            end.Hear(new NeighbourNote { CarrierMilliamps = 100 }, 50, 50);
            end.Hear(new NeighbourNote { CarrierMilliamps = 200 }, period, 60);
            Assert.AreEqual(kept, end.Heard.CarrierMilliamps);
        }

        [TestMethod]
        public void ACarrierSendsTheMeanOfItsReadingsOnce()
        {
            CarriedLink end = new(Examples.LinkAt(400_000), Examples.Fast(2), 2_350_000);
            int[] fresh = { 3, 0, 1 };
            for (int period = 0; period < fresh.Length; period++)
            {
                end.Link.RangeMicrometres = 400_000 + 2000 * period;
                end.Link.Fresh = fresh[period];
                end.Estimate(period);
            }

            NeighbourNote note = new();
            end.Write(note, 2);
            Assert.AreEqual(401_000, note.Range * NeighbourNote.RangeStepMicrometres);
            Assert.AreEqual(4, note.Fresh);
            end.Write(note, 2);
            Assert.AreEqual(0, note.Fresh);
        }

        [TestMethod]
        public void TheLeaderTakesTheGapToBeMidwayBetweenTheEnds()
        {
            FlightPlan plan = Examples.Fast(2);
            plan.ControlStartPeriod = 1000;
            Controller[] units = { Controller.Create(plan, Examples.Settings(2)), Controller.Create(plan, Examples.Settings(1)) };
            for (int period = 0; period < 100; period++)
            {
                Sense(units[0], 402_000, period);
                Sense(units[1], 398_000, period);
                Examples.PassNotes(units);
            }

            Expect.Near(400_000_000, units[0].Links[0].GapNanometres, 100_000);
            Assert.IsFalse(units[0].NeighbourSilent || units[1].NeighbourSilent);
        }

        [TestMethod]
        [DataRow(1)]
        [DataRow(2)]
        public void EitherEndNoticesSixSecondsOfSilence(int unit)
        {
            Controller controller = Controller.Create(Examples.Fast(2), Examples.Settings(unit));
            for (int period = 0; period <= 60; period++)
            {
                Assert.IsFalse(controller.NeighbourSilent);
                Sense(controller, 420_000, period);
            }

            Assert.IsTrue(controller.NeighbourSilent);
        }

        private static void Sense(Controller controller, int micrometres, int period)
        {
            controller.Links[0].RangeMicrometres = micrometres;
            controller.Links[0].Fresh = 3;
            controller.RunPeriod(period);
        }
    }
}
