using Firmware.Core.Output;
using nanoFramework.Hardware.Esp32;

namespace Firmware.Drivers
{
    /// <summary>Turns a current into the amplifier's command. Its constructor leaves the command at zero current.</summary>
    public abstract class OutputStage
    {
        /// <summary>How far the command can be from the current asked for. The waveform keeps this clear of the limit.</summary>
        public readonly int RoundingMicroamps;

        protected OutputStage(int roundingMicroamps)
        {
            RoundingMicroamps = roundingMicroamps;
        }

        /// <summary>Commands a current within the unit's limit. It runs thousands of times a second, and must not allocate.</summary>
        public abstract void Write(int microamps);

        /// <summary>Writes sample after sample up to a time, and returns how many. A stage may override it with a quicker loop.</summary>
        public virtual int Draw(Waveform waveform, long periodStart, long until)
        {
            int count = 0;
            for (long now; (now = (long)HighResTimer.GetCurrent()) < until; count++)
            {
                Write(waveform.MicroampsAt((int)(now - periodStart)));
            }

            return count;
        }
    }
}
