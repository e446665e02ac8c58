using Firmware.Core.Safety;

namespace Firmware.Core.Messages
{
    /// <summary>A report from the start of a run on, in a formation or on the bench.</summary>
    public abstract class RunReport : UnitReport
    {
        /// <summary>Why the unit has stopped; <see cref="Reason.None"/> while it runs.</summary>
        public Reason StopReason;

        protected RunReport(MessageType type)
            : base(type)
        {
        }
    }
}
