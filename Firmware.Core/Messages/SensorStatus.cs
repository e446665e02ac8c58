using Firmware.Core.Safety;

namespace Firmware.Core.Messages
{
    /// <summary>One range sensor in a <see cref="StatusMessage"/>.</summary>
    public sealed class SensorStatus
    {
        /// <summary>Why a unit could not arm with this sensor, or <see cref="Reason.None"/>.</summary>
        public Reason Problem;

        /// <summary>The last period's average, between coil centres; 0 before the first valid reading.</summary>
        public int GapMicrometres;

        public void Transfer(Wire wire)
        {
            Problem = (Reason)wire.Unsigned8((int)Problem);
            GapMicrometres = wire.Signed24(GapMicrometres);
        }
    }
}
