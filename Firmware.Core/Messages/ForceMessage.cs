namespace Firmware.Core.Messages
{
    /// <summary>The forces of a law that runs on the ground. One broadcast serves all units, so that eight fit a period.</summary>
    public sealed class ForceMessage : Message
    {
        public const int MostEnds = 2 * (Protocol.MostUnits - 1);

        /// <summary>For each link from the left: what its left unit asks for, then its right one. Positive repels.</summary>
        public readonly int[] Micronewtons = new int[MostEnds];

        /// <summary>The period of the run whose reports the forces answer.</summary>
        public int Period;

        public int EndCount;

        public ForceMessage()
            : base(MessageType.Force)
        {
        }

        public override void Transfer(Wire wire)
        {
            Period = wire.Signed24(Period);
            int count = EndCount = wire.Count(EndCount, 2, MostEnds);
            int[] forces = Micronewtons;
            for (int end = 0; end < count; end++)
            {
                forces[end] = wire.Signed24(forces[end]);
            }
        }
    }
}
