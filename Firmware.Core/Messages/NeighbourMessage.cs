namespace Firmware.Core.Messages
{
    /// <summary>A unit's notes to its one or two neighbours.</summary>
    public sealed class NeighbourMessage : Message
    {
        /// <summary>A unit speaks in one period of this many: a message costs sender and receiver several milliseconds each.</summary>
        public const int TurnPeriods = 3;

        /// <summary>By the sender's links, left to right.</summary>
        public readonly NeighbourNote[] Notes = { new(), new() };

        /// <summary>The period of the run that the notes are about.</summary>
        public int Period;

        public int NoteCount;

        public NeighbourMessage()
            : base(MessageType.Neighbour)
        {
        }

        public override void Transfer(Wire wire)
        {
            Period = wire.Signed24(Period);
            NoteCount = wire.Count(NoteCount, 1, 2);
            for (int index = 0; index < NoteCount; index++)
            {
                Notes[index].Transfer(wire);
            }
        }
    }
}
