using Firmware.Core;
using Firmware.Core.Control;
using Firmware.Core.Plans;
using Firmware.Core.Timing;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>A law that knows nothing of the limit, the guard or the scheduler gets them all the same.</summary>
    [TestClass]
    public class UnrulyLawTests
    {
        [TestMethod]
        public void NoRequestPassesTheCurrentLimit()
        {
            foreach (long wanted in new[] { 9_000_000, long.MaxValue, long.MinValue })
            {
                Controller law = new Unruly(Examples.Trio(), wanted, 1);
                Run(law, 0, 450_000);

                // sin θ + sin 2θ peaks at 1.7602.
                Expect.Near(wanted > 0 ? 1_335_000 : -1_335_000, law.Links[0].AmplitudeMicroamps, 1000);
                Assert.AreEqual(law.Links[0].AmplitudeMicroamps, law.Links[1].AmplitudeMicroamps);
            }
        }

        [TestMethod]
        public void NothingFlowsBeforeControlStartsOrAfterAStop()
        {
            FlightPlan plan = Examples.Pair(1, 2);
            plan.ControlStartPeriod = 1;
            Controller law = new Unruly(plan, 1_000_000, 1);
            Assert.AreEqual(0, Run(law, 0, 450_000));
            Assert.AreEqual(1_000_000, Run(law, 1, 450_000));
            law.Release();
            Assert.AreEqual(0, Run(law, 2, 450_000));
        }

        [TestMethod]
        public void TheGuardBrakesWhateverTheLawAsks()
        {
            Controller pulling = new Unruly(Examples.Pair(1, 2), -1_000_000, 1);
            Controller paper = Controller.Create(Examples.Pair(1, 2), Examples.Settings(1));
            for (int period = 0; period < 35; period++)
            {
                Run(pulling, period, 330_000 - period * 2000);
                Run(paper, period, 330_000 - period * 2000);
            }

            Assert.IsTrue(pulling.Links[0].GuardedPeriods > 0 && pulling.Links[0].AmplitudeMicroamps > 0);
            Assert.AreEqual(paper.Links[0].AmplitudeMicroamps, pulling.Links[0].AmplitudeMicroamps);
        }

        [TestMethod]
        public void ALawCanMakeTheGuardEarlierButNotLater()
        {
            Assert.AreEqual(FirstGuardedPeriod(3), FirstGuardedPeriod(0));
            Assert.IsTrue(FirstGuardedPeriod(6) < FirstGuardedPeriod(3));
        }

        [TestMethod]
        public void TheSchedulerRunsAnyNumberOfStages()
        {
            Unit unit = new(Examples.Settings(1), 0);
            Inbox inbox = new(unit);
            Scheduler scheduler = new(unit, inbox, new Outbox(unit, inbox), new NeighbourPost(unit));
            Flight flight = unit.Flight = new Flight(new Unruly(Examples.Pair(1, 2), 1_000_000, 12), unit.Settings) { StartPeriod = 0 };
            unit.Sensors[1].Average.Micrometres = 450_000;
            flight.Prepare(0, unit.Sensors);
            int jobs = 0;
            for (; flight.Working; jobs++)
            {
                Job job = scheduler.Choose(71_000 + jobs * 1000);
                Assert.IsTrue(job >= Job.Control);
                unit.Timer.Note(job, 1000);
                flight.Work();
            }

            Assert.AreEqual(13, jobs);
            Assert.AreEqual(1_000_000, flight.Controller.Links[0].AmplitudeMicroamps);
        }

        private static int FirstGuardedPeriod(int lookAheadSeconds)
        {
            Controller law = new Unruly(Examples.Pair(1, 2), 0, 1, lookAheadSeconds);
            int period = 0;
            for (; law.Links[0].GuardedPeriods == 0 && period < 100; period++)
            {
                Run(law, period, 450_000 - period * 2000);
            }

            return period;
        }

        private static int Run(Controller law, int period, int rangeMicrometres)
        {
            foreach (Link link in law.Links)
            {
                link.RangeMicrometres = rangeMicrometres;
                link.Fresh = 3;
            }

            law.RunPeriod(period);
            return law.Links[0].AmplitudeMicroamps;
        }

        private sealed class Unruly : Controller
        {
            private readonly long _wantedMicroamps;
            private readonly int _stages;

            public Unruly(FlightPlan plan, long wantedMicroamps, int stages, int lookAheadSeconds = 0)
                : base(plan, Examples.Settings(1), lookAheadSeconds)
            {
                _wantedMicroamps = wantedMicroamps;
                _stages = stages;
            }

            protected override bool RunStage(int stage)
            {
                foreach (Link link in Links)
                {
                    link.WantedMicroamps = _wantedMicroamps;
                }

                return stage == _stages - 1;
            }
        }
    }
}
