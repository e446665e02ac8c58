using Firmware.Core.Messages;

namespace Firmware.Core.Settings
{
    /// <summary>One range sensor: gap = mounting + offset + slope × reading.</summary>
    public sealed class SensorSettings
    {
        public const int LargestOffsetMicrometres = 200_000;
        public const int LeastSlopeMillionths = 800_000;
        public const int GreatestSlopeMillionths = 1_200_000;

        /// <summary>The XSHUT pin, or <see cref="UnitSettings.NoPin"/> where no sensor is fitted.</summary>
        public int ShutdownPin = UnitSettings.NoPin;

        /// <summary>How much less than the distance between coil centres the sensor sees.</summary>
        public int MountingMicrometres = 200_000;

        public bool Calibrated;
        public int OffsetMicrometres;

        /// <summary>True distance per distance read, in millionths.</summary>
        public int SlopeMillionths = 1_000_000;

        public void Transfer(Wire wire)
        {
            ShutdownPin = wire.Ranged(ShutdownPin, UnitSettings.NoPin, UnitSettings.HighestPin);
            TransferCalibration(wire);
        }

        /// <summary>
        /// All but the pin. The mounting belongs to it, since a calibration is made against the gap between coil centres.
        /// </summary>
        public void TransferCalibration(Wire wire)
        {
            MountingMicrometres = wire.Ranged(MountingMicrometres, 0, 500_000);
            Calibrated = wire.Flag(Calibrated);
            OffsetMicrometres = wire.Ranged(OffsetMicrometres, -LargestOffsetMicrometres, LargestOffsetMicrometres);
            SlopeMillionths = wire.Ranged(SlopeMillionths, LeastSlopeMillionths, GreatestSlopeMillionths);
        }

        public void CopyCalibration(SensorSettings from)
        {
            MountingMicrometres = from.MountingMicrometres;
            Calibrated = from.Calibrated;
            OffsetMicrometres = from.OffsetMicrometres;
            SlopeMillionths = from.SlopeMillionths;
        }
    }
}
