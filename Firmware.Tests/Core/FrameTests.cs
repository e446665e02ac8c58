using Firmware.Core.Radio;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>The frames are examples from Digi's guides and from xbee-api's tests.</summary>
    [TestClass]
    public class FrameTests
    {
        [TestMethod]
        public void PlainFramesAreReadAndWritten()
        {
            string[] frames =
            {
                "7E 00 0B 01 87 12 34 00 54 78 44 61 74 61 EB",
                "7E 00 0E 01 00 FF FF 00 42 72 6F 61 64 63 61 73 74 6D",
                "7E 00 0B 81 12 34 5E 01 54 78 44 61 74 61 93",
                "7E 00 11 80 00 13 A2 00 12 34 56 78 5E 01 54 78 44 61 74 61 11",
                "7E 00 11 00 52 00 13 A2 00 12 34 56 78 00 54 78 44 61 74 61 9E",
                "7E 00 03 89 01 00 75",
                "7E 00 14 10 01 00 00 00 00 00 00 FF FF FF FE 00 00 54 78 44 61 74 61 AD",
                "7E 00 05 08 01 41 4F 01 65",
                "7E 00 16 10 01 00 13 A2 00 40 0A 01 27 FF FE 00 00 54 78 44 61 74 61 30 41 13",
                "7E 00 12 90 00 13 A2 00 40 52 2B AA 7D 84 01 52 78 44 61 74 61 0D",
                "7E 00 07 8B 01 7D 84 00 00 01 71",
                "7E 00 04 08 52 4E 4A 0D",
                "7E 00 05 88 01 42 44 00 F0",
                "7E 00 02 8A 06 6F",
            };
            foreach (string frame in frames)
            {
                Check(ApiMode.Plain, frame, frame.Substring(9, frame.Length - 12));
            }
        }

        [TestMethod]
        public void EscapedFramesAreReadAndWritten()
        {
            Check(ApiMode.Escaped, "7E 00 07 8B 7D 5D 2A 6A 00 00 00 63", "8B 7D 2A 6A 00 00 00");
            Check(ApiMode.Escaped, "7E 00 07 8B 7D 5E 2A 6A 00 00 00 62", "8B 7E 2A 6A 00 00 00");
            Check(ApiMode.Escaped, "7E 00 07 8B 62 2A 6A 00 00 00 7D 5E", "8B 62 2A 6A 00 00 00");
            Check(
                ApiMode.Escaped,
                "7E 00 7D 31 80 00 7D 33 A2 00 12 34 56 78 5E 01 54 78 44 61 74 61 7D 31",
                "80 00 13 A2 00 12 34 56 78 5E 01 54 78 44 61 74 61");
        }

        [TestMethod]
        public void AFrameBehindADamagedOneIsFound()
        {
            Assert.AreEqual("8A 06", Read(ApiMode.Plain, "7E 00 04 7E 00 02 8A 06 6F"));
            Assert.AreEqual("8A 06", Read(ApiMode.Plain, "7E FF FF 7E 00 02 8A 00 6F 7E 00 02 8A 06 6F"));
            Assert.AreEqual("8A 06", Read(ApiMode.Escaped, "7E 00 09 81 7D 7E 00 02 8A 06 6F"));
        }

        private static void Check(ApiMode mode, string frame, string body)
        {
            Assert.AreEqual(body, Read(mode, frame));
            byte[] bytes = Bytes.Parse(body);
            FrameWriter writer = new(mode, 96);
            writer.Begin(bytes, bytes.Length);
            for (int written = 1; written <= bytes.Length; written++)
            {
                Assert.AreEqual(written == bytes.Length, writer.Continue(1));
            }

            Assert.AreEqual(frame, Bytes.Hex(writer.Bytes, writer.Length));
        }

        // A byte at a time, which splits every escape.
        private static string Read(ApiMode mode, string stream)
        {
            FrameParser parser = new(mode, 96);
            byte[] bytes = Bytes.Parse(stream);
            string found = "";
            for (int index = 0; index < bytes.Length; index++)
            {
                parser.Append(bytes, index, 1);
                while (parser.HasWork)
                {
                    found += parser.Parse(4) ? Bytes.Hex(parser.Frame, parser.FrameLength) : "";
                }
            }

            return found;
        }
    }
}
