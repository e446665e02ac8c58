using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class RadioLawTests
    {
        [TestMethod]
        public void TheMiddleUnitTakesItsOwnTwoEnds()
        {
            RadioLaw law = At(2);
            law.Take(Forces(0, 4));
            Run(law, 3);

            Expect.Near(-200_000, law.Links[0].ForceNanonewtons, 2000);
            Expect.Near(300_000, law.Links[1].ForceNanonewtons, 3000);
        }

        [TestMethod]
        public void AForceIsHeldForFourPeriodsMoreAndThenDropped()
        {
            RadioLaw law = At(2);
            law.Take(Forces(0, 4));
            for (int period = 3; period <= 9; period++)
            {
                Run(law, period);
                Assert.AreEqual(period <= 7 ? period : 0, law.Links[0].NoteAge);
                Assert.AreEqual(period <= 7, law.Links[0].AmplitudeMicroamps != 0);
            }
        }

        [TestMethod]
        public void ForcesFromTheFutureThePastOrAnotherChainAreIgnored()
        {
            RadioLaw law = At(4);
            law.Take(Forces(2, 4));
            law.Take(Forces(1, 4));
            law.Take(Forces(5, 4));
            law.Take(Forces(3, 2));
            Run(law, 5);

            Assert.AreEqual(3, law.Links[0].NoteAge);
        }

        private static RadioLaw At(int period)
        {
            FlightPlan plan = Examples.Trio();
            plan.ControlStartPeriod = 0;
            RadioLaw law = new(plan, Examples.Settings(1));
            for (int past = 0; past <= period; past++)
            {
                Run(law, past);
            }

            return law;
        }

        private static ForceMessage Forces(int period, int ends)
        {
            ForceMessage message = new() { Period = period, EndCount = ends };
            for (int end = 0; end < ends; end++)
            {
                message.Micronewtons[end] = (end + 1) * (end % 2 == 0 ? 100 : -100);
            }

            return message;
        }

        private static void Run(Controller law, int period)
        {
            foreach (Link link in law.Links)
            {
                link.RangeMicrometres = 450_000;
                link.Fresh = 3;
            }

            law.RunPeriod(period);
        }
    }
}
