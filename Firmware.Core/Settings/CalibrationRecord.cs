using Firmware.Core.Messages;

namespace Firmware.Core.Settings
{
    /// <summary>What one of the two calibration files holds: both sensors' calibrations, as far as any was stored.</summary>
    public sealed class CalibrationRecord : FlashFile
    {
        public const int FormatVersion = 1;
        public const int LastSequence = int.MaxValue - 1;

        /// <summary>Left, then right. Their pins mean nothing.</summary>
        public readonly SensorSettings[] Sensors = { new(), new() };

        /// <summary>Counts the writes, from 1.</summary>
        public int Sequence;

        // "CAL", as three little-endian bytes.
        private const int Signature = 0x4C4143;

        /// <summary>Where the record of a sequence number goes: never over the one before it.</summary>
        public static string PathOf(int sequence) => (sequence & 1) == 0 ? "I:\\calibration-0.bin" : "I:\\calibration-1.bin";

        /// <summary>The record in a file's bytes; null if it is cut short, damaged or of another format.</summary>
        public static CalibrationRecord? Decode(byte[] file)
        {
            CalibrationRecord record = new();
            return record.Read(file) ? record : null;
        }

        /// <summary>The record that follows this one, with one sensor's calibration replaced.</summary>
        public CalibrationRecord With(Side side, SensorSettings calibration)
        {
            CalibrationRecord next = new() { Sequence = Sequence + 1 };
            next.Sensors[0].CopyCalibration(side == Side.Left ? calibration : Sensors[0]);
            next.Sensors[1].CopyCalibration(side == Side.Right ? calibration : Sensors[1]);
            return next;
        }

        /// <summary>Puts the stored calibrations in the place of those of the unit's file.</summary>
        public void ApplyTo(UnitSettings settings)
        {
            for (int side = 0; side < 2; side++)
            {
                if (Sensors[side].Calibrated)
                {
                    settings.Sensors[side].CopyCalibration(Sensors[side]);
                }
            }
        }

        protected override void Transfer(Wire wire)
        {
            wire.Ranged(Signature, Signature, Signature);
            wire.Ranged(FormatVersion, FormatVersion, FormatVersion);
            Sequence = wire.Ranged(Sequence, 1, LastSequence);
            Sensors[0].TransferCalibration(wire);
            Sensors[1].TransferCalibration(wire);
        }
    }
}
