using Firmware.Core.Control;
using Firmware.Core.Plans;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>Controllers fly paper-6, or a longer chain, on a plant of integers, so every runtime must agree to the bit.</summary>
    [TestClass]
    public class ClosedLoopTests
    {
        // Any change to a controller's arithmetic changes its digest. Take the new value from the desktop, and check it on a board.
        private const long PaperDigest = 929_116_850_782;
        private const long FastDigest = 319_341_638_308;
        private const long ChainDigest = 612_128_015_379;

        [TestMethod]
        public void ThreeUnitsReachTheFormationAlikeOnEveryRuntime() =>
            Assert.AreEqual(PaperDigest, Fly(Examples.Trio(), 700, 7_500_000));

        [TestMethod]
        public void TheFastControllerReachesItSoonerAlikeOnEveryRuntime() =>
            Assert.AreEqual(FastDigest, Fly(Examples.Fast(3), 250, 2_000_000));

        [TestMethod]
        public void FiveUnitsReachItAlikeOnEveryRuntime() => Assert.AreEqual(ChainDigest, Fly(Examples.Fast(5), 500, 2_000_000));

        // Returns the digest. The gaps must be within the tolerance of their goals for the last 10 s.
        private static long Fly(FlightPlan plan, int periods, long toleranceNanometres)
        {
            int count = plan.UnitCount;
            Controller[] units = new Controller[count];
            for (int place = 0; place < count; place++)
            {
                units[place] = Controller.Create(plan, Examples.Settings(plan.Units[place]));
            }

            long[] nanometres = { 0, 346_000_000, 723_000_000, 1_153_000_000, 1_623_000_000 };
            long[] speeds = new long[count];
            Noise noise = new();
            long digest = 0;
            for (int period = 0; period < periods; period++)
            {
                foreach (Controller unit in units)
                {
                    foreach (Link link in unit.Links)
                    {
                        long gap = nanometres[link.Index + 1] - nanometres[link.Index];
                        link.RangeMicrometres = (int)(gap / 1000) + noise.Next(2450);
                        link.Fresh = 3;
                    }

                    unit.RunPeriod(period);
                    foreach (Link link in unit.Links)
                    {
                        digest = (digest * 1_000_003 + link.GapNanometres + link.AmplitudeMicroamps) % 999_999_999_989;
                    }
                }

                Examples.PassNotes(units);
                long[] forces = new long[count];
                for (int link = 0; link < count - 1; link++)
                {
                    Link left = units[link].Links[link == 0 ? 0 : 1];
                    long apart = Nanonewtons(left, units[link + 1].Links[0], nanometres[link + 1] - nanometres[link]);
                    forces[link] -= apart;
                    forces[link + 1] += apart;
                }

                for (int place = 0; place < count; place++)
                {
                    // 3.804 kg with a friction of 0.08 N·s/m, for 0.1 s.
                    long gained = (forces[place] - speeds[place] * 8 / 100) * 100 / 3804;
                    nanometres[place] += (2 * speeds[place] + gained) / 20;
                    speeds[place] += gained;
                }

                for (int link = 0; link < count - 1 && period >= periods - 100; link++)
                {
                    Expect.Near(link == 0 ? 420_000_000 : 450_000_000, nanometres[link + 1] - nanometres[link], toleranceNanometres);
                }
            }

            return digest;
        }

        // Dipoles repel with -3e-7 × (500 × π × 0.01)² × I₁ × I₂ / gap⁴.
        private static long Nanonewtons(Link left, Link right, long gapNanometres)
        {
            long squareMillimetres = gapNanometres * gapNanometres / 1_000_000_000_000;
            long product = (long)left.AmplitudeMicroamps * right.AmplitudeMicroamps;
            return -74_022 * product / squareMillimetres / squareMillimetres;
        }
    }
}
