using Firmware.Core.Maths;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control.Fast
{
    /// <summary>The end of a link that leads: it turns forces into amplitudes, and asks for no more carrier than it needs.</summary>
    public sealed class LedLink : SharedLink
    {
        public readonly LinkEstimator Estimator;
        public readonly Trim Trim = new();

        /// <summary>The mass of all units on each side of the link: see <see cref="Chain.WeightBits"/>.</summary>
        public readonly long LeftWeight;

        public readonly long RightWeight;

        /// <summary>The force between the coils at the present gap and a scale of 1.</summary>
        public long NanonewtonsPerSquareAmp;

        /// <summary>What the coils are to do to the gap, in µm/s².</summary>
        public long WantedAcceleration;

        // Long enough for two notes to name a change.
        private const int NoticePeriods = 2 * NeighbourMessage.TurnPeriods;
        private const int AveragePeriods = 64;

        // For sines. Flat tops take as much less as gives the same heat.
        private const int UsualProduct = 150_000;
        private const int SmallestCarrierMilliamps = 150;

        private readonly LoopPair _coils;
        private readonly long _largestProduct;
        private readonly int _smallestMilliamps;

        // The mean size of the product of the two amplitudes while the link holds still, in mA².
        private long _meanProduct;
        private long _product;

        public LedLink(Link link, FlightPlan plan, UnitSettings settings, LoopPair coils, int limitMicroamps)
            : base(link, plan, limitMicroamps)
        {
            _coils = coils;
            Estimator = new LinkEstimator(link, plan.Model, settings, Tuning.Of(plan));
            Fleet fleet = new(plan, settings);
            long whole = (long)plan.UnitCount << Chain.WeightBits;
            LeftWeight = whole * fleet.TotalGrams(0, link.Index + 1) / fleet.TotalGrams(0, plan.UnitCount);
            RightWeight = whole - LeftWeight;
            _largestProduct = fleet.IsStrong() ? 32_000_000 : 10_000_000;

            // In a long chain a link that starts at its goal must still pass on the force that moves the others.
            int full = Carrier.FullMilliamps;
            _meanProduct = plan.UnitCount > Chain.MostUnitsOfOneLeader ? full * full / 2 : UsualProduct * ToneGain.OfSine / link.Gain;
            _smallestMilliamps = (int)IntegerMath.Sqrt(SmallestCarrierMilliamps * SmallestCarrierMilliamps * ToneGain.OfSine / link.Gain);
        }

        /// <summary>Sets the wanted amplitude for a true force; positive repels.</summary>
        public void Want(long nanonewtons)
        {
            const long Largest = 1_000_000_000;
            long force = nanonewtons > Largest ? Largest : nanonewtons < -Largest ? -Largest : nanonewtons;
            long product = _product = -(force * 1_000_000 / Estimator.Filter.ScaleMillionths) * 1_000_000 / NanonewtonsPerSquareAmp;
            product = product > Largest * 100 ? Largest * 100 : product < -Largest * 100 ? -Largest * 100 : product;
            Link.WantedMicroamps = product * 1000 / Carrier.Milliamps;
        }

        /// <summary>Works out the force, at a scale of 1, from the amplitude that the limit allowed.</summary>
        public void NoteAmplitude() =>
            Link.ForceNanonewtons = -NanonewtonsPerSquareAmp * ((long)Link.AmplitudeMicroamps * Carrier.Milliamps / 1000) / 1_000_000;

        /// <summary>Asks for the full carrier from a period on, or as soon after it as a note can say so.</summary>
        public void AskForFull(int from, int period)
        {
            if (Carrier.NextMilliamps != Carrier.FullMilliamps)
            {
                int soonest = period + NeighbourMessage.TurnPeriods;
                Carrier.Schedule(Carrier.FullMilliamps, from > soonest ? from : soonest);
            }
        }

        /// <summary>Asks for the carrier at which both coils take about the same power, if the present one is far from it.</summary>
        /// <param name="period">The present period.</param>
        /// <param name="percent">The carrier's square as a share of the mean product of the amplitudes.</param>
        public void AskForEnough(int period, int percent)
        {
            long size = _product < 0 ? -_product : _product;
            _meanProduct += ((size < _largestProduct ? size : _largestProduct) - _meanProduct) / AveragePeriods;
            long square = _meanProduct * percent / 100;
            long present = (long)Carrier.NextMilliamps * Carrier.NextMilliamps;
            if (period > Carrier.NextFrom && (4 * square > 5 * present || 5 * square < 4 * present))
            {
                int milliamps = (int)IntegerMath.Sqrt(square);
                Carrier.Schedule(milliamps > _smallestMilliamps ? milliamps : _smallestMilliamps, period + NoticePeriods);
            }
        }

        public override void Write(NeighbourNote note, int period)
        {
            note.CarrierMilliamps = Carrier.NextMilliamps;
            note.InPeriods = Carrier.NextFrom > period ? Carrier.NextFrom - period : 0;
        }

        protected override void Update(int period)
        {
            Estimator.Update(Heard);
            NanonewtonsPerSquareAmp = _coils.NanonewtonsPerSquareAmp(Link.GapNanometres, Link.Side);
            if (Link.NoteAge > 0)
            {
                Carrier.Confirm(Heard.CarrierMilliamps, HeardPeriod);
            }

            Carrier.Advance(period);
        }
    }
}
