namespace Firmware.Core.Messages
{
    /// <summary>A command to one unit. It quotes the unit's ticket, so a recording of an earlier session commands nothing.</summary>
    public abstract class UnitCommand : Message
    {
        /// <summary>The number that the unit drew for this session, from its <see cref="StatusMessage"/>.</summary>
        public int Ticket;

        protected UnitCommand(MessageType type)
            : base(type)
        {
        }

        public override void Transfer(Wire wire) => Ticket = wire.Unsigned16(Ticket);
    }
}
