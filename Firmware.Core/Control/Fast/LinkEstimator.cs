using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Firmware.Core.Control.Fast
{
    /// <summary>The leader's estimate of a link, from its own sensor and the carrier's.</summary>
    public sealed class LinkEstimator
    {
        public readonly MotionFilter Filter;

        /// <summary>The gap's acceleration from the coils in the present period, at a scale of 1, in µm/s².</summary>
        public long Magnetic;

        /// <summary>The part of it that the unit knows only from its neighbours' notes, and so late.</summary>
        public long Hearsay;

        private const int OwnAgeMilliseconds = RangeAverage.AgeMilliseconds;
        private const int PeriodMilliseconds = PhaseClock.PeriodMicroseconds / 1000;
        private const int OffsetSamples = 100;

        // The air gives each glider about 80 µm/s², anew each period.
        private const long AirDoubt = 2 * 80 * 80;
        private const long LargestDoubt = 1_000_000_000;

        private readonly Link _link;
        private readonly long _frictionPerMillionSeconds;
        private readonly long _forceTrust;
        private readonly long _noiseMicrometres;
        private readonly long _mountingMicrometres;
        private long _halfOffsetNanometres;
        private int _offsetSamples;

        public LinkEstimator(Link link, TrackModel model, UnitSettings settings)
            : this(link, model, settings, new Tuning())
        {
        }

        public LinkEstimator(Link link, TrackModel model, UnitSettings settings, Tuning tuning)
        {
            _link = link;
            _forceTrust = tuning.ForceTrust;
            Filter = new MotionFilter(tuning);

            // Of two gliders that push each other, the lighter moves faster. With r for the ratio of their masses, friction slows
            // their gap by (1 + r²) / (1 + r) of what it would between two like this one.
            const long One = 1L << Link.RatioBits;
            long ratio = link.MassRatio;
            _frictionPerMillionSeconds = model.FrictionMicronewtonSecondsPerMetre * 1000L / settings.MassGrams
                * (One + ratio * ratio / One) / (One + ratio);
            _noiseMicrometres = model.RangeNoiseMicrometres;
            _mountingMicrometres = settings.Sensors[(int)link.Side].MountingMicrometres;
            Filter.ScaleMillionths = model.ForceScaleThousandths * 1000L;
            Filter.PushNanometresPerSecond2 = model.PushMicrometresPerSecond2[link.Index] * 1000L;
        }

        /// <summary>The gap's acceleration from friction, in nm/s².</summary>
        public long Drag() => -Filter.RateNanometresPerSecond * (_frictionPerMillionSeconds + Filter.FrictionMillionths) / 1_000_000;

        /// <summary>Moves on by a period, and takes the link's range and, if one came, the carrier's note.</summary>
        public void Update(NeighbourNote note)
        {
            Link link = _link;
            MotionFilter filter = Filter;
            if (filter.GapNanometres == 0)
            {
                filter.GapNanometres = link.RangeMicrometres * 1000L;
            }
            else
            {
                // What is hearsay is taken to be uncertain by all of it.
                long doubt = AirDoubt + Magnetic * Magnetic / _forceTrust + Hearsay * Hearsay;
                filter.Predict(Magnetic, Drag(), doubt < LargestDoubt ? doubt : LargestDoubt);
                Measure(link.NoteAge > 0 ? note.Fresh : 0, note);
            }

            filter.Confine();
            link.GapNanometres = filter.GapNanometres;
            link.RateNanometresPerSecond = filter.RateNanometresPerSecond;
        }

        // Two calibrations never agree exactly. The gap is taken to be midway between them, so neither end fights the other.
        private void Measure(int theirCount, NeighbourNote note)
        {
            int ownCount = _link.Fresh;
            long own = Present(_link.RangeMicrometres, OwnAgeMilliseconds);
            long sum = 0;
            if (theirCount > 0)
            {
                int periods = _link.NoteAge + NeighbourMessage.TurnPeriods / 2;
                long theirs = Present(note.Range * NeighbourNote.RangeStepMicrometres, OwnAgeMilliseconds + periods * PeriodMilliseconds);
                if (ownCount > 0)
                {
                    _offsetSamples += _offsetSamples < OffsetSamples ? 1 : 0;
                    _halfOffsetNanometres += ((own - theirs) / 2 - _halfOffsetNanometres) / _offsetSamples;
                }

                sum = (theirs + _halfOffsetNanometres) * theirCount;
            }

            int count = ownCount + theirCount;
            if (count > 0)
            {
                long distance = Filter.GapNanometres / 1000 - _mountingMicrometres;
                long deviation = _noiseMicrometres + distance * distance / 100_000_000;
                deviation = deviation < 500 ? 500 : deviation > 50_000 ? 50_000 : deviation;
                Filter.Correct((sum + (own - _halfOffsetNanometres) * ownCount) / count, deviation * deviation / count + 10_000);
            }
        }

        // What a reading of that age says about the gap now.
        private long Present(int micrometres, int milliseconds) =>
            micrometres * 1000L + (Filter.RateNanometresPerSecond - Magnetic * milliseconds / 2) * milliseconds / 1000;
    }
}
