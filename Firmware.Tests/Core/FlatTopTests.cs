using Firmware.Core.Control;
using Firmware.Core.Output;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>With the crossing that 50 V give 2.35 A in 16 Ω and 71 mH: 1.33 × (1 − e^(−t / 4.44 ms)), over 8.68 ms.</summary>
    [TestClass]
    public class FlatTopTests
    {
        [TestMethod]
        public void TheCommandCrossesAsACoilWouldAndThenStaysLevel()
        {
            FlightPlan plan = Flat(1, 2);
            Link[] links = Middle(plan);
            links[0].AmplitudeMicroamps = 1_000_000;
            links[1].AmplitudeMicroamps = -500_000;
            Waveform waveform = new(new UnitSettings());
            waveform.Shape(plan, links);
            waveform.Load(links, 2_350_000, 25_000_000);

            Assert.AreEqual(0, waveform.MicroampsAt(0));
            Expect.Near(672_200 / 2, waveform.MicroampsAt(3126), 300);
            Expect.Near(-561_300 / 2, waveform.MicroampsAt(100_000 - 1562), 300);
            Assert.AreEqual(500_000, waveform.MicroampsAt(12_500));
            Assert.AreEqual(1_500_000, waveform.MicroampsAt(37_500));
            Assert.AreEqual(-1_500_000, waveform.MicroampsAt(62_500));

            plan = Examples.Trio();
            waveform.Shape(plan, Middle(plan));
            Expect.Near(707_107 - 500_000, waveform.MicroampsAt(12_500), 100);
        }

        [TestMethod]
        public void ForceAndHeatGoWithTheGain()
        {
            FlightPlan plan = Flat(1, 2);
            Link[] links = Middle(plan);
            Expect.Near(1794, links[0].Gain * 1000 >> ToneGain.Bits, 2);
            Expect.Near(1588, links[1].Gain * 1000 >> ToneGain.Bits, 3);

            UnitSettings settings = new() { HeatBudgetJoules = 10 };
            DipolePair coils = new(new Fleet(plan, settings), 1);
            long sine = new DipolePair(settings).NanonewtonsPerSquareAmp(500_000_000);
            Expect.Near(1794, coils.NanonewtonsPerSquareAmp(500_000_000, Side.Left) * 1000 / sine, 2);
            Expect.Near(1588, coils.NanonewtonsPerSquareAmp(500_000_000, Side.Right) * 1000 / sine, 3);

            CoilHeat heat = new(settings);
            links[0].AmplitudeMicroamps = 2_350_000;
            heat.AddPeriod(links);
            Assert.AreEqual(79, heat.Percent);
        }

        [TestMethod]
        public void TwoTopsTogetherKeepToTheLimit()
        {
            Link[] links = Middle(Flat(1, 2));
            links[0].WantedMicroamps = 3_000_000;
            links[1].WantedMicroamps = -1_000_000;
            new CurrentLimiter(links, 2_000_000).Apply();
            Assert.IsTrue(links[0].AmplitudeMicroamps == 1_500_000 && links[1].AmplitudeMicroamps == -500_000);
        }

        [TestMethod]
        public void AUnitRefusesACrossingBeyondItsSupply()
        {
            FlightPlan plan = Flat(1, 2);
            Assert.IsTrue(Supply.Suffices(new UnitSettings { SupplyMillivolts = 50_100 }, plan, Middle(plan), 2_350_000));
            Assert.IsFalse(Supply.Suffices(new UnitSettings { SupplyMillivolts = 49_900 }, plan, Middle(plan), 2_350_000));
            Assert.IsFalse(Supply.Suffices(new UnitSettings { CoilMilliohms = 19_000 }, plan, Middle(plan), 2_350_000));
            Assert.IsFalse(Supply.Suffices(new UnitSettings { CoilMicrohenries = 77_000 }, plan, Middle(plan), 2_350_000));
        }

        [TestMethod]
        public void APlanCarriesOnlyTopsThatAreReachedAndDoNotMix()
        {
            LinkPlan got = Carry(Flat(3, 4))!.Links[1];
            Assert.IsTrue(got.StartSlopeHundredths == 52_502 && got.EndSlopeHundredths == 7431);
            Assert.IsNull(Carry(Flat(1, 3)));
            Assert.IsNull(Carry(Flat(1, 8)));

            FlightPlan mixed = Flat(1, 2);
            mixed.Links[1].StartSlopeHundredths = 0;
            Assert.IsNull(Carry(mixed));

            FlightPlan endless = Flat(1, 2);
            endless.Links[1].EndSlopeHundredths = 0;
            Assert.IsNull(Carry(endless));
        }

        private static FlightPlan Flat(int firstHarmonic, int secondHarmonic)
        {
            FlightPlan plan = Examples.Trio();
            for (int link = 0; link < 2; link++)
            {
                plan.Links[link].Harmonic = link == 0 ? firstHarmonic : secondHarmonic;
                plan.Links[link].StartSlopeHundredths = 52_502;
                plan.Links[link].EndSlopeHundredths = 7431;
            }

            return plan;
        }

        private static Link[] Middle(FlightPlan plan) => new Link[] { new(plan, 1, Side.Left), new(plan, 1, Side.Right) };

        private static FlightPlan? Carry(FlightPlan plan)
        {
            byte[] bytes = plan.Encode();
            return FlightPlan.Decode(Bytes.Resized(bytes, FlightPlan.LongestEncoding), bytes.Length);
        }
    }
}
