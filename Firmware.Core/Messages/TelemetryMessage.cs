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

        public TelemetryMessage()
            : base(MessageType.Telemetry)
        {
        }

        public override void Transfer(Wire wire)
        {
            base.Transfer(wire);
            StopReason = (Reason)wire.Unsigned8((int)StopReason);
            GoalRevision = wire.Unsigned8(GoalRevision);
            LinkCount = wire.Count(LinkCount, 1, 2);
            for (int index = 0; index < LinkCount; index++)
            {
                Links[index].Transfer(wire);
            }
        }
    }
}
