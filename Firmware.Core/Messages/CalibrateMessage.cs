using Firmware.Core.Settings;

namespace Firmware.Core.Messages
{
    /// <summary>Asks an idle unit for one sensor's raw readings, and may give it a calibration to store.</summary>
    public sealed class CalibrateMessage : UnitCommand
    {
        public readonly SensorSettings Calibration = new();
        public Side Side;

        /// <summary>
        /// 0 to store nothing; otherwise one more than the unit's <see cref="ReadingsMessage.Sequence"/>, so that a repeated
        /// command writes only once.
        /// </summary>
        public int Sequence;

        public CalibrateMessage()
            : base(MessageType.Calibrate)
        {
        }

        public override void Transfer(Wire wire)
        {
            base.Transfer(wire);
            Side = (Side)wire.Count((int)Side, 0, 1);
            Sequence = wire.Ranged(Sequence, 0, CalibrationRecord.LastSequence);
            Calibration.TransferCalibration(wire);
        }
    }
}
