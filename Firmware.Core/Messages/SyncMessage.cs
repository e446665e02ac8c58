namespace Firmware.Core.Messages
{
    /// <summary>The ground's broadcast at the start of each period.</summary>
    public sealed class SyncMessage : Message
    {
        /// <summary>Periods since the session began.</summary>
        public int Period;

        public SyncCommand Command;

        /// <summary>With <see cref="SyncCommand.Run"/>: the period whose start is the run's time 0.</summary>
        public int StartPeriod;

        /// <summary>How many periods ago the sync went out that <see cref="ReferenceOffsetMicroseconds"/> is about; 0 for none.</summary>
        public int ReferenceAge;

        /// <summary>How late that sync reached the reference unit, by that unit's clock.</summary>
        public int ReferenceOffsetMicroseconds;

        public SyncMessage()
            : base(MessageType.Sync)
        {
        }

        public override void Transfer(Wire wire)
        {
            Period = wire.Signed24(Period);
            Command = (SyncCommand)wire.Count((int)Command, 0, (int)SyncCommand.Stop);
            StartPeriod = wire.Signed24(StartPeriod);
            ReferenceAge = wire.Unsigned8(ReferenceAge);
            ReferenceOffsetMicroseconds = wire.Signed16(ReferenceOffsetMicroseconds);
        }
    }
}
