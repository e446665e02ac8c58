using System;
using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class MessageTests
    {
        [TestMethod]
        public void SyncSurvivesTheAir()
        {
            SyncMessage got = new();
            Carry(new SyncMessage { Period = 864_000, Command = SyncCommand.Run, StartPeriod = 70_000, ReferenceAge = 2 }, got);
            Assert.IsTrue(got.Period == 864_000 && got.Command == SyncCommand.Run && got.StartPeriod == 70_000);
            Assert.AreEqual(2, got.ReferenceAge);
            Carry(new SyncMessage { ReferenceOffsetMicroseconds = -4321 }, got);
            Assert.AreEqual(-4321, got.ReferenceOffsetMicroseconds);
        }

        [TestMethod]
        public void CommandsSurviveTheAirAtTheirLongest()
        {
            ArmMessage arm = new();
            Carry(new ArmMessage { Ticket = 65_535, PlanDigest = 0xBEEF }, arm);
            Assert.IsTrue(arm.Ticket == 65_535 && arm.PlanDigest == 0xBEEF);

            PlanMessage sent = new() { Ticket = 9, PlanLength = 443, Offset = 384, PieceLength = PlanMessage.LongestPiece };
            sent.Piece[PlanMessage.LongestPiece - 1] = 0xFE;
            PlanMessage piece = new();
            Carry(sent, piece);
            Assert.IsTrue(piece.Ticket == 9 && piece.PlanLength == 443 && piece.Offset == 384);
            Assert.AreEqual(Bytes.Hex(sent.Piece, PlanMessage.LongestPiece), Bytes.Hex(piece.Piece, piece.PieceLength));

            GoalMessage goals = new() { Revision = 255, LinkCount = Protocol.MostUnits - 1 };
            goals.Change.Period = 600;
            goals.Change.GoalsMicrometres[6] = 1_000_000;
            GoalMessage got = new();
            Carry(goals, got);
            Assert.IsTrue(got.Revision == 255 && got.Change.Period == 600 && got.Change.GoalsMicrometres[6] == 1_000_000);
        }

        [TestMethod]
        public void StatusSurvivesTheAir()
        {
            StatusMessage sent = new()
            {
                Period = 77,
                SyncOffsetMicroseconds = Protocol.NoOffset,
                LongestGapMicroseconds = 1_000_000,
                FreeHeapBytes = 128_000,
                State = UnitState.Stopped,
                Reason = Reason.CoilHot,
                PhaseLocked = true,
            };
            sent.Sensors[1].Problem = Reason.SensorFrozen;
            sent.Sensors[1].GapMicrometres = 2_400_000;
            StatusMessage got = new();
            Carry(sent, got);
            Assert.IsTrue(got.Period == 77 && got.SyncOffsetMicroseconds == Protocol.NoOffset && got.FreeHeapBytes == 128_000);
            Assert.AreEqual(65_535, got.LongestGapMicroseconds);
            Assert.IsTrue(got.State == UnitState.Stopped && got.Reason == Reason.CoilHot && got.PhaseLocked);
            Assert.IsTrue(got.Sensors[1].Problem == Reason.SensorFrozen && got.Sensors[1].GapMicrometres == 2_400_000);
        }

        [TestMethod]
        public void TelemetrySurvivesTheAirAtItsLongest()
        {
            Link link = Examples.LinkAt(451_234);
            link.RangeMicrometres = 452_000;
            link.RateNanometresPerSecond = -12_345_000;
            link.ForceNanonewtons = -6_600_000;
            link.AmplitudeMicroamps = -2_350_000;
            link.Fresh = 9;
            link.Saturated = true;
            LinkTelemetry got = Carry(link);
            Assert.IsTrue(got.RangeMicrometres == 452_000 && got.GapMicrometres == 451_234 && got.GoalMicrometres == 450_000);
            Assert.IsTrue(got.RateMicrometresPerSecond == -12_345 && got.ForceMicronewtons == -6600);
            Assert.IsTrue(got.AmplitudeMicroamps == -2_350_000 && got.Fresh == 7 && got.Saturated);
        }

        // A third harmonic flattens the crest, so the first can be 2/√3 of the limit.
        [TestMethod]
        public void TelemetryHoldsTheLargestAmplitudeThatTheLimiterGives()
        {
            Link[] links = Examples.MiddleLinks(1, 3);
            links[0].WantedMicroamps = 6_000_000;
            links[1].WantedMicroamps = 1_000_000;
            new CurrentLimiter(links, 3_000_000).Apply();
            Expect.Near(3_464_000, Carry(links[0]).AmplitudeMicroamps, 2000);
        }

        [TestMethod]
        public void PayloadIsFoundInEachKindOfReceivedFrame()
        {
            MessageEncoder encoder = new(Examples.Rig);
            encoder.Write(new ArmMessage(), 1, 2);
            int length = encoder.Seal();
            int[] types = { 0x81, 0x80, 0x90, 0x89 };
            int[] offsets = { 5, 11, 12, 5 };
            for (int kind = 0; kind < types.Length; kind++)
            {
                byte[] frame = new byte[offsets[kind] + length];
                frame[0] = (byte)types[kind];
                Array.Copy(encoder.Bytes, 0, frame, offsets[kind], length);
                Assert.AreEqual(kind < 3, new MessageDecoder().OpenFrame(frame, frame.Length));
            }
        }

        private static LinkTelemetry Carry(Link link)
        {
            TelemetryMessage sent = new() { LinkCount = 2 };
            sent.Links[1].Capture(link);
            TelemetryMessage got = new();
            Carry(sent, got);
            return got.Links[1];
        }

        private static void Carry(Message sent, Message got)
        {
            MessageEncoder encoder = new(200);
            encoder.Write(sent, 3, 0xFEDC);
            int length = encoder.Seal();
            Assert.IsTrue(length <= 65);
            MessageDecoder decoder = new();
            Assert.IsTrue(decoder.Open(encoder.Bytes, 0, length) && decoder.Read(got));
            Assert.IsTrue(decoder.Rig == 200 && decoder.Unit == 3 && decoder.Session == 0xFEDC);
            encoder.Bytes[length - 3] ^= 1;
            Assert.IsFalse(decoder.Open(encoder.Bytes, 0, length));
        }
    }
}
