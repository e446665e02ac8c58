using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Firmware.Core.Messages
{
    /// <summary>A unit's report while one of its sensors is being calibrated.</summary>
    public sealed class ReadingsMessage : UnitReport
    {
        public const int MostReadings = 8;

        /// <summary>The valid readings since the last report, as the sensor gave them.</summary>
        public readonly int[] Millimetres = new int[MostReadings];

        /// <summary>The calibration in use.</summary>
        public readonly SensorSettings Calibration = new();

        public int Count;
        public Side Side;

        /// <summary>The last period's average as the filter would get it, with the calibration in use.</summary>
        public int AverageMicrometres;

        /// <summary>What is wrong with the sensor, apart from its calibration.</summary>
        public Reason Problem;

        /// <summary>Of the newest record that the unit has read from its flash; 0 for none.</summary>
        public int Sequence;

        /// <summary>Whether the last write did not read back.</summary>
        public bool StoreFailed;

        public ReadingsMessage()
            : base(MessageType.Readings)
        {
        }

        public override void Transfer(Wire wire)
        {
            base.Transfer(wire);
            Side = (Side)wire.Count((int)Side, 0, 1);
            Problem = (Reason)wire.Unsigned8((int)Problem);
            Sequence = wire.Ranged(Sequence, 0, CalibrationRecord.LastSequence);
            StoreFailed = wire.Flag(StoreFailed);
            Calibration.TransferCalibration(wire);
            AverageMicrometres = wire.Signed24(AverageMicrometres);
            Count = wire.Count(Count, 0, MostReadings);
            for (int index = 0; index < Count; index++)
            {
                Millimetres[index] = wire.Unsigned16(Millimetres[index]);
            }
        }
    }
}
