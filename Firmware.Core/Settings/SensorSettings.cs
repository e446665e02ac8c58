using Firmware.Core.Messages;

namespace Firmware.Core.Settings
{
    /// <summary>One range sensor: gap = mounting + offset + slope × reading.</summary>
    public sealed class SensorSettings
    {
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
            MountingMicrometres = wire.Ranged(MountingMicrometres, 0, 500_000);
            Calibrated = wire.Flag(Calibrated);
            OffsetMicrometres = wire.Ranged(OffsetMicrometres, -200_000, 200_000);
            SlopeMillionths = wire.Ranged(SlopeMillionths, 800_000, 1_200_000);
        }
    }
}
