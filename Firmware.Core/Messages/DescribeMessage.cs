namespace Firmware.Core.Messages
{
    /// <summary>Asks units that are not armed for pieces of their <see cref="SelfDescription"/>. It changes nothing in them.</summary>
    public sealed class DescribeMessage : Message
    {
        /// <summary>By unit number less one: a bit for each piece that the ground still lacks.</summary>
        public readonly byte[] Wanted = new byte[Protocol.MostUnits];

        public DescribeMessage()
            : base(MessageType.Describe)
        {
        }

        public override void Transfer(Wire wire) => wire.Block(Wanted);
    }
}
