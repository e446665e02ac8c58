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

        /// <summary>
        /// Whether a unit that is behind leaves out the notes of a period. Sender and receiver spare the same turn in every three.
        /// </summary>
        public static bool CanBeShed(int period) => period % (3 * TurnPeriods) >= TurnPeriods;

        /// <summary>The same for a message that has not been checked or read; false if it is of another type.</summary>
        public static bool CanBeShed(byte[] bytes, int offset)
        {
            int body = offset + Protocol.HeaderLength;
            return bytes[offset + 1] == (byte)MessageType.Neighbour
                && CanBeShed(bytes[body] | bytes[body + 1] << 8 | bytes[body + 2] << 16);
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
