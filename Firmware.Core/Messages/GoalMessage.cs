using Firmware.Core.Plans;

namespace Firmware.Core.Messages
{
    /// <summary>New goals during a run, broadcast until every unit's telemetry shows the revision.</summary>
    public sealed class GoalMessage : Message
    {
        /// <summary>The goals, and the period of the run from which they hold.</summary>
        public readonly GoalChange Change = new();

        /// <summary>Counts the changes of a run, from 1, modulo 256.</summary>
        public int Revision;

        public int LinkCount;

        public GoalMessage()
            : base(MessageType.Goal)
        {
        }

        public override void Transfer(Wire wire)
        {
            Revision = wire.Unsigned8(Revision);
            LinkCount = wire.Count(LinkCount, 1, Protocol.MostUnits - 1);
            Change.Transfer(wire, LinkCount);
        }
    }
}
