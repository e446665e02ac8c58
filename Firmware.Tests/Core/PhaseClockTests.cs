using Firmware.Core.Messages;
using Firmware.Core.Timing;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class PhaseClockTests
    {
        private const int Period = PhaseClock.PeriodMicroseconds;

        // 5° at 20 Hz.
        private const int AllowedMicroseconds = 694;

        [TestMethod]
        public void AUnitLocksToTheReferenceThroughJitterDriftAndLoss()
        {
            Noise noise = new();
            PhaseClock reference = new(0);
            PhaseClock follower = new(0);
            reference.Restart(0, 1_000_000);
            follower.Restart(0, 1_004_000);
            for (int period = 1; period <= 400; period++)
            {
                reference.Advance();
                follower.Advance();
                long arrival = 1_000_000L + period * Period + noise.Next(4400);

                // The follower's crystal gains 100 ppm.
                int gained = period * 10;
                int finding = reference.OffsetOf(period - 1);
                Hear(reference, period, arrival + noise.Next(150), finding);
                if (period % 5 != 0)
                {
                    Hear(follower, period, arrival + gained + noise.Next(150), finding);
                }

                reference.Slew(period > 100);
                follower.Slew(period > 100);
                if (period > 100)
                {
                    Assert.IsTrue(reference.Locked && follower.Locked);
                    Expect.Near(reference.PeriodStart, follower.PeriodStart - gained, AllowedMicroseconds);
                }
            }
        }

        [TestMethod]
        public void ACommittedClockSlewsAndNeverJumps()
        {
            PhaseClock clock = new(0);
            for (int period = 1; period <= 60; period++)
            {
                long start = clock.PeriodStart;
                clock.Advance();
                clock.Observe(period, period * Period + (period < 30 ? 15_000L : 60_000L), true, true);
                clock.Slew(true);
                Expect.Near(start + Period, clock.PeriodStart, PhaseClock.LargestSlewMicroseconds);
            }

            Assert.IsTrue(clock.PeriodStart > 60 * Period);
            Assert.IsFalse(clock.Locked);
        }

        private static void Hear(PhaseClock clock, int period, long arrival, int finding)
        {
            clock.Observe(period, arrival, true, period > 100);
            if (finding != Protocol.NoOffset)
            {
                clock.Compare(period - 1, finding);
            }
        }
    }
}
