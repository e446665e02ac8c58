using Firmware.Core.Maths;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class SettingsTests
    {
        // Units in the lab hold files like this one. A change of layout needs a new format number.
        private const string FormatOne =
            "45 41 53 00 01 00 00 00 03 00 00 00 07 00 00 00 19 00 00 00 1A 00 00 00 1B 00 00 00 FF FF FF FF 00 15 00 00 00 "
            + "16 00 00 00 11 00 00 00 10 00 00 00 02 00 00 00 00 C2 01 00 FF FF FF FF E0 93 04 00 50 2D 19 00 38 4A 00 00 BC "
            + "02 00 00 A0 25 26 00 B0 DB 23 00 90 D0 03 00 F4 01 00 00 A0 86 01 00 80 3E 00 00 58 15 01 00 C0 DA 00 00 DC 0E "
            + "00 00 98 3A 00 00 58 1B 00 00 12 00 00 00 40 0D 03 00 01 2C CF FF FF 60 90 0F 00 FF FF FF FF 40 0D 03 00 00 00 "
            + "00 00 00 40 42 0F 00 00 90";

        private const string CalibrationFormatOne =
            "43 41 4C 00 01 00 00 00 01 00 00 00 40 0D 03 00 00 00 00 00 00 40 42 0F 00 50 34 03 00 01 80 C7 FE FF 98 E0 "
            + "0E 00 E9 1D";

        [TestMethod]
        public void AFormatOneFileIsReadAndWrittenByteForByte()
        {
            UnitSettings read = UnitSettings.Decode(Bytes.Parse(FormatOne))!;
            Assert.IsTrue(read.Unit == 3 && read.Rig == 7 && read.CommandPin == 25 && read.FaultPin == UnitSettings.NoPin);
            Assert.IsTrue(read.HeartbeatPin == 26 && read.EnablePin == 27 && read.SdaPin == 21 && read.SclPin == 22);
            Assert.IsTrue(read.RadioTxPin == 17 && read.RadioRxPin == 16 && read.FilterPoleHertz == 700);
            Assert.IsTrue(read.CurrentLimitMicroamps == 2_350_000 && read.MassGrams == 3804 && read.CoilTurns == 500);
            Assert.IsTrue(read.CoilMicrohenries == 71_000 && read.SupplyMillivolts == 56_000);
            Assert.IsTrue(read.Sensors[0].Calibrated && !read.Sensors[1].Calibrated);
            Assert.AreEqual(-12_500, read.Sensors[0].OffsetMicrometres);
            byte[] written = read.Encode();
            Assert.AreEqual(FormatOne, Bytes.Hex(written, written.Length));
        }

        [TestMethod]
        public void AStoredCalibrationWinsOnlyOnItsOwnSide()
        {
            SensorSettings fit = new()
            {
                Calibrated = true,
                MountingMicrometres = 210_000,
                OffsetMicrometres = -80_000,
                SlopeMillionths = 975_000,
            };
            byte[] written = new CalibrationRecord().With(Side.Right, fit).Encode();
            Assert.AreEqual(CalibrationFormatOne, Bytes.Hex(written, written.Length));

            UnitSettings settings = UnitSettings.Decode(Bytes.Parse(FormatOne))!;
            CalibrationRecord.Decode(written)!.ApplyTo(settings);
            SensorSettings right = settings.Sensors[1];
            Assert.AreEqual(-12_500, settings.Sensors[0].OffsetMicrometres);
            Assert.IsTrue(right.Calibrated && right.OffsetMicrometres == -80_000 && right.MountingMicrometres == 210_000);

            written[4] = 2;
            Crc16.Append(written, written.Length - 2);
            Assert.IsNull(CalibrationRecord.Decode(written));
        }

        [TestMethod]
        public void ADamagedFileIsRefused()
        {
            byte[] file = Bytes.Parse(FormatOne);
            for (int index = 0; index < file.Length; index += 3)
            {
                Assert.IsNull(UnitSettings.Decode(Bytes.Resized(file, index)));
                file[index] ^= 4;
                Assert.IsNull(UnitSettings.Decode(file));
                file[index] ^= 4;
            }

            Assert.IsNull(UnitSettings.Decode(Bytes.Resized(file, file.Length + 1)));
            Assert.IsNull(UnitSettings.Decode(Bytes.Resized(file, 300)));
        }

        [TestMethod]
        public void AnotherFormatOrAValueOutOfRangeIsRefused()
        {
            byte[] file = Bytes.Parse(FormatOne);
            file[4] = 2;
            Crc16.Append(file, file.Length - 2);
            Assert.IsNull(UnitSettings.Decode(file));

            UnitSettings settings = Examples.Settings(1);
            Assert.IsNotNull(UnitSettings.Decode(settings.Encode()));
            settings.CurrentLimitMicroamps = settings.FullScaleMicroamps + 1;
            Assert.IsNull(UnitSettings.Decode(settings.Encode()));
            Assert.IsNull(UnitSettings.Decode(Examples.Settings(9).Encode()));
        }
    }
}
