using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>
    /// A unit's view of one neighbour. Gaps are positive, between coil centres; a positive rate, acceleration or force widens
    /// the gap. Amplitudes of equal sign at the two ends attract.
    /// </summary>
    public sealed class Link
    {
        /// <summary>A share of 1 is 2 to this power.</summary>
        public const int ShareBits = 16;

        /// <summary>The same for <see cref="MassRatio"/>.</summary>
        public const int RatioBits = 14;

        /// <summary>The link's index in the plan.</summary>
        public readonly int Index;

        public readonly Side Side;
        public readonly int Neighbour;

        /// <summary>The pair's frequency, in multiples of 10 Hz.</summary>
        public readonly int Harmonic;

        /// <summary>Whether the tone has flat tops, and is no sine.</summary>
        public readonly bool Flat;

        /// <summary>The tone's <see cref="ToneGain"/>.</summary>
        public readonly int Gain;

        /// <summary>This end's share of the authority (γ).</summary>
        public readonly int Share;

        public readonly int NeighbourShare;

        /// <summary>Whether this is the lower-numbered end, whose sign chooses between attraction and repulsion.</summary>
        public readonly bool ChoosesSign;

        /// <summary>The fixed sign of the other end: that of the lower-numbered unit's position relative to it.</summary>
        public readonly int FixedSign;

        /// <summary>The harmonic mean of the two units' masses. The controller sets this and the next two as it is made.</summary>
        public int MassGrams;

        /// <summary>This unit's mass per the neighbour's.</summary>
        public long MassRatio;

        /// <summary>The peak current that the neighbour keeps to in this run.</summary>
        public int NeighbourLimitMicroamps;

        /// <summary>Input: the period's average (q).</summary>
        public int RangeMicrometres;

        /// <summary>Input: how many new valid readings went into it. With none, the filter coasts.</summary>
        public int Fresh;

        /// <summary>How many periods old the neighbour's note or the ground's word was that this period took in; 0 for none.</summary>
        public int NoteAge;

        public int GoalMicrometres;
        public long GapNanometres;
        public long RateNanometresPerSecond;

        /// <summary>The gap's acceleration from the forces that this unit knows of (ν).</summary>
        public long AccelerationNanometresPerSecond2;

        /// <summary>The integrator's sum of gap errors (ξ).</summary>
        public long ErrorSumNanometres;

        /// <summary>This end's amplitude before the current limit.</summary>
        public long WantedMicroamps;

        /// <summary>What the neighbour is taken to drive.</summary>
        public long NeighbourMicroamps;

        /// <summary>Output: this end's amplitude.</summary>
        public int AmplitudeMicroamps;

        /// <summary>The mean force that the two amplitudes are taken to give.</summary>
        public long ForceNanonewtons;

        /// <summary>Whether the current limit scaled the amplitude down.</summary>
        public bool Saturated;

        /// <summary>Periods for which the <see cref="GapGuard"/> has had the link; 0 while it has not.</summary>
        public int GuardedPeriods;

        /// <summary>Always 0, as the guard moves no goal. Released programs may read it.</summary>
        public int GuardGoalMicrometres;

        /// <summary>The link on one side of the unit at <paramref name="place"/> in the plan.</summary>
        public Link(FlightPlan plan, int place, Side side)
        {
            bool onLeft = side == Side.Left;
            Side = side;
            Index = onLeft ? place - 1 : place;
            Neighbour = plan.Units[onLeft ? place - 1 : place + 1];
            LinkPlan pair = plan.Links[Index];
            Harmonic = pair.Harmonic;
            Flat = pair.StartSlopeHundredths != 0;
            Gain = ToneGain.Of(pair);
            GoalMicrometres = pair.GoalMicrometres;
            long leftMillionths = pair.LeftShareMillionths;
            int leftShare = (int)(((leftMillionths << ShareBits) + 500_000) / 1_000_000);
            int rightShare = (int)(((1_000_000L << ShareBits) + leftMillionths / 2) / leftMillionths);
            Share = onLeft ? rightShare : leftShare;
            NeighbourShare = onLeft ? leftShare : rightShare;
            ChoosesSign = plan.Units[place] < Neighbour;
            FixedSign = plan.Units[Index] < plan.Units[Index + 1] ? -1 : 1;
        }
    }
}
