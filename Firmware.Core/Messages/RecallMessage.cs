namespace Firmware.Core.Messages
{
    /// <summary>Asks a unit for an <see cref="InputsMessage"/> about periods of the run whose reports were lost.</summary>
    public sealed class RecallMessage : Message
    {
        /// <summary>As many as fit the answer.</summary>
        public const int MostPeriods = 5;

        public readonly int[] Periods = new int[MostPeriods];
        public int Count;

        public RecallMessage()
            : base(MessageType.Recall)
        {
        }

        public override void Transfer(Wire wire)
        {
            Count = wire.Count(Count, 1, MostPeriods);
            for (int index = 0; index < Count; index++)
            {
                Periods[index] = wire.Signed24(Periods[index]);
            }
        }
    }
}
