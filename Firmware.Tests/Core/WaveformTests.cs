using Firmware.Core.Control;
using Firmware.Core.Output;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class WaveformTests
    {
        [TestMethod]
        public void TheCommandIsTheSumOfTheTones()
        {
            Waveform waveform = Loaded(0, 2_350_000, 0);
            Assert.AreEqual(0, waveform.MicroampsAt(0));
            Expect.Near(707_107 - 500_000, waveform.MicroampsAt(12_500), 100);
            Expect.Near(1_000_000, waveform.MicroampsAt(25_000), 100);
            Expect.Near(-707_107 - 500_000, waveform.MicroampsAt(62_500), 100);
            Assert.AreEqual(0, waveform.MicroampsAt(100_000));
        }

        [TestMethod]
        public void NoSampleExceedsTheLimit()
        {
            Waveform waveform = Loaded(0, 900_000, 0);
            int largest = 900_000 - 861;
            Assert.AreEqual(largest, waveform.MicroampsAt(37_500));
            Assert.AreEqual(-largest, waveform.MicroampsAt(62_500));
        }

        [TestMethod]
        public void FilterAndHoldAreCompensated()
        {
            // At 10 Hz, two poles at 200 Hz take 0.25 % and 1.59 ms, and a hold of 5 ms takes 0.41 %.
            Expect.Near(1_002_500, Loaded(200, 2_350_000, 0).MicroampsAt(25_000 - 1591), 100);
            Expect.Near(1_004_112, Loaded(0, 2_350_000, 25_000_000).MicroampsAt(25_000), 100);
        }

        private static Waveform Loaded(int poleHertz, int limitMicroamps, long meanSquareHold)
        {
            Link[] links = Examples.MiddleLinks(1, 2);
            links[0].AmplitudeMicroamps = 1_000_000;
            links[1].AmplitudeMicroamps = -500_000;
            Waveform waveform = new(new UnitSettings { FilterPoleHertz = poleHertz }) { RoundingMicroamps = 861 };
            waveform.Load(links, limitMicroamps, meanSquareHold);
            return waveform;
        }
    }
}
