namespace Firmware.Core.Messages
{
    /// <summary>What a unit's controller was given in some earlier periods of the run.</summary>
    public sealed class InputsMessage : Message
    {
        /// <summary>An input holds the range in µm from this bit up, and below it the note's age, a flag and the fresh count.</summary>
        public const int RangeShift = 8;

        public const int NoteAgeShift = 4;

        /// <summary>The flag is clear for a period that a slow unit's controller skipped.</summary>
        public const int Worked = 8;

        public const int MostFresh = 7;

        public readonly int[] Periods = new int[RecallMessage.MostPeriods];

        /// <summary>Two for each period: the unit's links, left to right. A unit with one link leaves the second unused.</summary>
        public readonly int[] Inputs = new int[2 * RecallMessage.MostPeriods];

        public int Count;

        public InputsMessage()
            : base(MessageType.Inputs)
        {
        }

        public override void Transfer(Wire wire)
        {
            Count = wire.Count(Count, 0, RecallMessage.MostPeriods);
            for (int index = 0; index < Count; index++)
            {
                Periods[index] = wire.Signed24(Periods[index]);
            }

            for (int index = 0; index < 2 * Count; index++)
            {
                int input = Inputs[index];
                Inputs[index] = wire.Signed24(input >> RangeShift) << RangeShift | wire.Unsigned8(input & 0xFF);
            }
        }
    }
}
