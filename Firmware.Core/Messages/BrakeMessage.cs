namespace Firmware.Core.Messages
{
    /// <summary>The ground's order to brake, with the amplitudes for the next period. One broadcast serves all units.</summary>
    internal sealed class BrakeMessage : Message
    {
        /// <summary>For each link from the left: its left unit's amplitude, then its right one's. Equal signs attract.</summary>
        public readonly int[] Milliamps = new int[ForceMessage.MostEnds];

        /// <summary>The period of the run in which it was sent.</summary>
        public int Period;

        public int EndCount;

        public BrakeMessage()
            : base(MessageType.Brake)
        {
        }

        public override void Transfer(Wire wire)
        {
            Period = wire.Signed24(Period);
            int count = EndCount = wire.Count(EndCount, 2, ForceMessage.MostEnds);
            int[] milliamps = Milliamps;
            for (int end = 0; end < count; end++)
            {
                milliamps[end] = wire.Signed16(milliamps[end]);
            }
        }
    }
}
