namespace Firmware.Core.Messages
{
    /// <summary>What one end of a link tells the other under the fast controller. All fields fit 16 bits.</summary>
    public sealed class NeighbourNote
    {
        public const int RangeStepMicrometres = 50;

        /// <summary>Where a unit may drive more than 3 A, <see cref="ForceMicronewtons"/> counts in steps of this many.</summary>
        public const int StrongForceStep = 8;

        /// <summary>From the carrier: the mean of its readings since its last note, in <see cref="RangeStepMicrometres"/>.</summary>
        public int Range;

        /// <summary>How many readings that is.</summary>
        public int Fresh;

        /// <summary>From the carrier, the amplitude that it drives. From the leader, the one that it asks for.</summary>
        public int CarrierMilliamps;

        /// <summary>From the leader: in how many periods the carrier is to change to that.</summary>
        public int InPeriods;

        /// <summary>The force in the link that the sender leads, which pushes on the gaps beside it.</summary>
        public int ForceMicronewtons;

        /// <summary>The weighted sum of the accelerations wanted on the sender's side of the chain, in µm/s².</summary>
        public int WantedSum;

        public void Transfer(Wire wire)
        {
            Range = wire.Unsigned16(Range);
            Fresh = wire.Unsigned8(Fresh);
            CarrierMilliamps = wire.Unsigned16(CarrierMilliamps);
            InPeriods = wire.Unsigned8(InPeriods);
            ForceMicronewtons = wire.Signed16(ForceMicronewtons);
            WantedSum = wire.Signed16(WantedSum);
        }

        public void CopyFrom(NeighbourNote other)
        {
            Range = other.Range;
            Fresh = other.Fresh;
            CarrierMilliamps = other.CarrierMilliamps;
            InPeriods = other.InPeriods;
            ForceMicronewtons = other.ForceMicronewtons;
            WantedSum = other.WantedSum;
        }
    }
}
