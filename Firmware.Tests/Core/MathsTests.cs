using Firmware.Core.Maths;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class MathsTests
    {
        [TestMethod]
        public void SquareRootRoundsDownAtEverySize()
        {
            for (long root = 1; root < 3_037_000_499; root += root / 3 + 1)
            {
                Assert.AreEqual(root - 1, IntegerMath.Sqrt(root * root - 1));
                Assert.AreEqual(root, IntegerMath.Sqrt(root * root));
                Assert.AreEqual(root, IntegerMath.Sqrt(root * root + 2 * root));
            }

            Assert.AreEqual(3_037_000_499L, IntegerMath.Sqrt(long.MaxValue));
            Assert.AreEqual(0L, IntegerMath.Sqrt(-4));
        }

        [TestMethod]
        public void SineHasItsKnownValuesInEveryQuadrant()
        {
            const int ThirtyDegrees = Sine.QuarterTurn / 3;
            Assert.AreEqual(0, Sine.At(0));
            Assert.AreEqual(65_536, Sine.At(Sine.QuarterTurn));
            Assert.AreEqual(-65_536, Sine.At(-Sine.QuarterTurn));
            Expect.Near(32_768, Sine.At(ThirtyDegrees), 2);
            Expect.Near(56_756, Sine.At(4 * ThirtyDegrees), 2);
            Expect.Near(-32_768, Sine.At(-5 * ThirtyDegrees), 2);
            Expect.Near(0, Sine.At(-1), 2);
        }

        [TestMethod]
        public void CrcGivesTheCatalogueCheckValueAndFindsAFlippedBit()
        {
            byte[] bytes = Bytes.Parse("31 32 33 34 35 36 37 38 39 00 00");
            Assert.AreEqual(0x6F91, Crc16.Of(bytes, 0, 9));
            Assert.IsTrue(Crc16.IsIntact(bytes, 0, Crc16.Append(bytes, 9)));
            bytes[4] ^= 0x10;
            Assert.IsFalse(Crc16.IsIntact(bytes, 0, 11));
        }
    }
}
