using Firmware.Core.Messages;

namespace Firmware.Core.Settings
{
    /// <summary>The file from which a restarted unit learns how hot its coil may be.</summary>
    public sealed class HeatRecord : FlashFile
    {
        public const string FilePath = "I:\\heat.bin";

        /// <summary>The share of the heat budget.</summary>
        public int Percent;

        // "HOT", as three little-endian bytes.
        private const int Signature = 0x544F48;
        private const int FormatVersion = 1;

        /// <summary>The heat in a file's bytes. One that is damaged was cut off while it was written, and counts as fully hot.</summary>
        public static int PercentIn(byte[] file)
        {
            HeatRecord record = new();
            return record.Read(file) ? record.Percent : 100;
        }

        protected override void Transfer(Wire wire)
        {
            wire.Ranged(Signature, Signature, Signature);
            wire.Ranged(FormatVersion, FormatVersion, FormatVersion);
            Percent = wire.Count(Percent, 0, 100);
        }
    }
}
