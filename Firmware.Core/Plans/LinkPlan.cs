using Firmware.Core.Messages;

namespace Firmware.Core.Plans
{
    /// <summary>One pair of neighbours in a <see cref="FlightPlan"/>.</summary>
    public sealed class LinkPlan
    {
        /// <summary>80 Hz. Above it, a thousand updates a second no longer draw a clean sine.</summary>
        public const int HighestHarmonic = 8;

        public const int LargestGoalMicrometres = 1_000_000;

        /// <summary>The pair's frequency, in multiples of 10 Hz.</summary>
        public int Harmonic = 1;

        /// <summary>Unused in open loop.</summary>
        public int GoalMicrometres;

        /// <summary>The left unit's share of the authority (γ), in millionths. The right unit's is its inverse.</summary>
        public int LeftShareMillionths = 1_000_000;

        /// <summary>Open loop, where equal signs attract, and a tone on the bench.</summary>
        public int LeftAmplitudeMicroamps;

        /// <summary>Open loop only.</summary>
        public int RightAmplitudeMicroamps;

        /// <summary>
        /// A flat top's slope as it leaves one peak, in hundredths of its amplitude per second; 0 for a sine. The slope falls in a
        /// straight line with the current, as a steady voltage on a coil makes it.
        /// </summary>
        public int StartSlopeHundredths;

        /// <summary>Its slope as it arrives at the other peak.</summary>
        public int EndSlopeHundredths;

        private const int LargestAmplitudeMicroamps = 10_000_000;

        public bool IsFlat() => StartSlopeHundredths != 0;

        public void Transfer(Wire wire)
        {
            Harmonic = wire.Count(Harmonic, 1, HighestHarmonic);
            GoalMicrometres = wire.Ranged(GoalMicrometres, 0, LargestGoalMicrometres);
            LeftShareMillionths = wire.Ranged(LeftShareMillionths, 250_000, 4_000_000);
            LeftAmplitudeMicroamps = wire.Ranged(LeftAmplitudeMicroamps, -LargestAmplitudeMicroamps, LargestAmplitudeMicroamps);
            RightAmplitudeMicroamps = wire.Ranged(RightAmplitudeMicroamps, -LargestAmplitudeMicroamps, LargestAmplitudeMicroamps);
            StartSlopeHundredths = wire.Unsigned16(StartSlopeHundredths);
            if (StartSlopeHundredths != 0)
            {
                EndSlopeHundredths = wire.Unsigned16(EndSlopeHundredths);
                wire.InRange &= EndSlopeHundredths > 0 && EndSlopeHundredths <= StartSlopeHundredths;
            }
        }

        /// <summary>
        /// Whether one coil can carry both tones without their mixing. Two flat tops share odd harmonics unless their frequencies
        /// hold different powers of two.
        /// </summary>
        public bool GoesWith(LinkPlan other)
        {
            bool apart = IsFlat() ? (Harmonic & -Harmonic) != (other.Harmonic & -other.Harmonic) : Harmonic != other.Harmonic;
            return apart && IsFlat() == other.IsFlat();
        }
    }
}
