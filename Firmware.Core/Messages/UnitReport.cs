namespace Firmware.Core.Messages
{
    /// <summary>What a unit says in its slot, in every state: its timing, as it measured it, and its health.</summary>
    public abstract class UnitReport : Message
    {
        /// <summary>The step in which <see cref="FreeHeapBytes"/> is sent.</summary>
        public const int HeapStepBytes = 64;

        /// <summary>The session's period in which the report was made.</summary>
        public int Period;

        /// <summary>How late this period's sync came by the unit's clock, or <see cref="Protocol.NoOffset"/>.</summary>
        public int SyncOffsetMicroseconds;

        /// <summary>PWM updates in the period before.</summary>
        public int Updates;

        /// <summary>The longest time between two of those updates.</summary>
        public int LongestGapMicroseconds;

        /// <summary>How long the latest garbage collection took.</summary>
        public int CollectionMicroseconds;

        /// <summary>Periods of this run whose amplitudes were not ready in time.</summary>
        public int MissedPeriods;

        public int FreeHeapBytes;

        /// <summary>The share of the coil's heat budget that is used.</summary>
        public int CoilHeatPercent;

        protected UnitReport(MessageType type)
            : base(type)
        {
        }

        public override void Transfer(Wire wire)
        {
            Period = wire.Signed24(Period);
            SyncOffsetMicroseconds = wire.Signed16(SyncOffsetMicroseconds);
            Updates = wire.Unsigned16(Updates);
            LongestGapMicroseconds = wire.Unsigned16(LongestGapMicroseconds);
            CollectionMicroseconds = wire.Unsigned16(CollectionMicroseconds);
            MissedPeriods = wire.Unsigned8(MissedPeriods);
            FreeHeapBytes = wire.Unsigned16(FreeHeapBytes / HeapStepBytes) * HeapStepBytes;
            CoilHeatPercent = wire.Unsigned8(CoilHeatPercent);
        }
    }
}
