using Firmware.Core.Control;
using Firmware.Core.Control.Fast;
using Firmware.Core.Plans;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>The fast controller's force law, filter, carrier and coupling, each alone.</summary>
    [TestClass]
    public class FastPartTests
    {
        // The ratios are from elliptic integrals, in thousandths.
        [TestMethod]
        [DataRow(350, 700)]
        [DataRow(450, 797)]
        [DataRow(600, 876)]
        public void LoopsPullLessThanDipoles(int millimetres, int ratio)
        {
            UnitSettings settings = Examples.Settings(1);
            long gap = millimetres * 1_000_000L;
            long dipoles = new DipolePair(settings).NanonewtonsPerSquareAmp(gap);
            Expect.Near(ratio * 10, new LoopPair(settings).NanonewtonsPerSquareAmp(gap) * 10_000 / dipoles, 15);
        }

        [TestMethod]
        public void TheFilterCoastsOnItsModel()
        {
            MotionFilter filter = new() { GapNanometres = 400_000_000, ScaleMillionths = 1_500_000, PushNanometresPerSecond2 = 600_000 };
            for (int period = 0; period < 20; period++)
            {
                filter.Predict(1000, -100_000, 0);
            }

            // 1.5 + 0.6 − 0.1 mm/s², for 2 s.
            Assert.AreEqual(4_000_000L, filter.RateNanometresPerSecond);
            Assert.AreEqual(404_000_000L, filter.GapNanometres);
        }

        [TestMethod]
        public void TheFilterTellsThePushFromTheForceScale()
        {
            MotionFilter filter = new() { GapNanometres = 400_000_000, ScaleMillionths = 1_000_000 };
            long gap = filter.GapNanometres;
            long rate = 0;
            for (int period = 0; period < 300; period++)
            {
                long magnetic = (period + 25) / 50 % 2 == 0 ? 2000 : -2000;
                long acceleration = magnetic * 800 + 60_000;
                gap += rate / 10 + acceleration / 200;
                rate += acceleration / 10;
                filter.Predict(magnetic, 0, 12_800);
                filter.Correct(gap, 1_000_000);
            }

            Expect.Near(800_000, filter.ScaleMillionths, 5000);
            Expect.Near(60_000, filter.PushNanometresPerSecond2, 5000);
            Expect.Near(gap, filter.GapNanometres, 20_000);
        }

        [TestMethod]
        public void ACarrierChangesInTheNamedPeriodAndNeverPassesFull()
        {
            Carrier carrier = new(2000);
            carrier.Schedule(500, 10);
            carrier.Advance(9);
            Assert.AreEqual(2000, carrier.Milliamps);
            carrier.Advance(10);
            Assert.AreEqual(500, carrier.Milliamps);
            carrier.Schedule(9000, 12);
            carrier.Advance(15);
            Assert.AreEqual(2000, carrier.Milliamps);
        }

        [TestMethod]
        public void ALeaderBelievesItsCarrierExceptAboutTheTimeBeforeAChange()
        {
            Carrier carrier = new(2000);
            carrier.Schedule(500, 10);
            carrier.Advance(10);
            carrier.Confirm(2000, 9);
            Assert.AreEqual(500, carrier.Milliamps);
            carrier.Confirm(0, 11);
            Assert.AreEqual(500, carrier.Milliamps);
            carrier.Confirm(2000, 11);
            Assert.AreEqual(2000, carrier.Milliamps);
        }

        [TestMethod]
        public void OnlyWhatACarrierDrivesBeforeTheFirstChangeShowsItsLimit()
        {
            Carrier carrier = new(2000);
            carrier.Schedule(500, 10);
            carrier.Confirm(1200, 2);
            carrier.Schedule(2000, 20);
            carrier.Confirm(500, 12);
            Assert.AreEqual(1200, carrier.FullMilliamps);
            Assert.AreEqual(1200, carrier.NextMilliamps);
        }

        [TestMethod]
        [DataRow(2)]
        [DataRow(3)]
        [DataRow(5)]
        [DataRow(8)]
        public void ForcesFromNeighboursSumsGiveTheWantedAccelerations(int units)
        {
            FlightPlan plan = Examples.Fast(units);
            UnitSettings settings = Examples.Settings(1);
            LedLink[] links = new LedLink[units - 1];
            Chain[] chains = new Chain[units - 1];
            long[] fromLeft = new long[units];
            Noise noise = new();
            for (int index = 0; index < links.Length; index++)
            {
                links[index] = new LedLink(new Link(plan, index, Side.Right), plan, settings, new LoopPair(settings), 2_350_000);
                links[index].WantedAcceleration = noise.Next(1000);
                chains[index] = new Chain(plan, settings, new LedLink[] { links[index] });
                fromLeft[index + 1] = chains[index].SumTowards(Side.Right, fromLeft[index]);
            }

            // With no force beyond either end.
            long[] forces = new long[units + 1];
            long fromRight = 0;
            for (int index = links.Length - 1; index >= 0; index--)
            {
                forces[index + 1] = chains[index].NanonewtonsFor(links[index], fromLeft[index], fromRight);
                fromRight = chains[index].SumTowards(Side.Left, fromRight);
            }

            for (int index = 0; index < links.Length; index++)
            {
                Expect.Near(
                    links[index].WantedAcceleration * settings.MassGrams, 2 * forces[index + 1] - forces[index] - forces[index + 2], 4);
            }
        }
    }
}
