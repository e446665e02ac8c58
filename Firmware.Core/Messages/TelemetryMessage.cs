using Firmware.Core.Safety;

namespace Firmware.Core.Messages
{
    /// <summary>A unit's report from the start of a run on: what it measured, estimated and commands in this period.</summary>
    public sealed class TelemetryMessage : RunReport
    {
        /// <summary>The unit's links, left to right.</summary>
        public readonly LinkTelemetry[] Links = { new(), new() };

        public int LinkCount;

        /// <summary>The newest <see cref="GoalMessage.Revision"/> that the unit took.</summary>
        public int GoalRevision;

        /// <summary>Why the brake has the coil; none while the law flies. It is not sent once the unit has stopped.</summary>
        internal Reason BrakingFor;

        // The two reasons share a byte.
        private const int BrakingBit = 0x80;

        public TelemetryMessage()
            : base(MessageType.Telemetry)
        {
        }

        public override void Transfer(Wire wire)
        {
            base.Transfer(wire);
            int reason = wire.Unsigned8(
                BrakingFor == Reason.None || StopReason != Reason.None ? (int)StopReason : (int)BrakingFor | BrakingBit);
            if (!wire.Writing)
            {
                StopReason = reason < BrakingBit ? (Reason)reason : Reason.None;
                BrakingFor = reason < BrakingBit ? Reason.None : (Reason)(reason - BrakingBit);
            }

            GoalRevision = wire.Unsigned8(GoalRevision);
            LinkCount = wire.Count(LinkCount, 1, 2);
            for (int index = 0; index < LinkCount; index++)
            {
                Links[index].Transfer(wire);
            }
        }
    }
}
