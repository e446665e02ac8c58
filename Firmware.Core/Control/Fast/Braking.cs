using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control.Fast
{
    /// <summary>How hard the coils can be counted on to brake the gaps that a unit leads, along the line to their goals.</summary>
    public sealed class Braking
    {
        /// <summary>Shares of the way are in these steps.</summary>
        public const int Whole = 1024;

        // Near the minimum gap, braking harder than this would come so late as to alarm the gap guard.
        private const long HardestNearGuard = 8000;

        private readonly LedLink[] _led;
        private readonly Chain _chain;
        private readonly LoopPair _coils;
        private readonly Tuning _tuning;
        private readonly int _units;
        private readonly bool _alone;
        private readonly long _minimumMicrometres;
        private readonly long _limitMilliamps;

        // The peak of two tones is at most the larger amplitude plus this share of the smaller.
        private readonly long _secondTonePeak;

        public Braking(FlightPlan plan, UnitSettings settings, LedLink[] led, Chain chain, LoopPair coils, int limitMicroamps)
        {
            _led = led;
            _chain = chain;
            _coils = coils;
            _tuning = Tuning.Of(plan);
            _minimumMicrometres = settings.MinimumGapMicrometres;
            _units = plan.UnitCount;
            _alone = _units <= Chain.MostUnitsOfOneLeader;
            _limitMilliamps = limitMicroamps / 1000;
            _secondTonePeak = led.Length < 2 ? 0 : HighestPeak(new TonePeak(led[0].Link, led[1].Link)) - Whole;
        }

        /// <summary>The braking of the gap that has furthest to go, in µm/s².</summary>
        /// <param name="toGo">By link, its goal less its gap, in µm.</param>
        /// <param name="way">Above the size of each of those.</param>
        public long Judge(long[] toGo, long way)
        {
            // A tilt towards the goal takes its share of the coils' force first.
            // A gap that opens too fast finds ever less force to stop it, so it counts on less.
            long downhill = 0;
            long opening = 0;
            long hardest = _tuning.HardestBraking;
            for (int index = 0; index < _led.Length; index++)
            {
                long gap = _led[index].Link.GapNanometres;
                long allowed = (gap / 1000 + toGo[index] - _minimumMicrometres) / 3;
                hardest = allowed >= hardest ? hardest : allowed > HardestNearGuard ? allowed : HardestNearGuard;
                long growth = toGo[index] * 1000 * Whole / gap;
                opening = growth > opening ? growth : opening;
                long push = _led[index].Estimator.Filter.PushNanometresPerSecond2 * toGo[index];
                downhill = push > downhill ? push : downhill;
            }

            Tuning tuning = _tuning;
            opening -= tuning.FreeOpeningPercent * Whole / 100;
            opening = opening > 0 ? opening * tuning.OpeningPercent / 100 : 0;
            long strength = Strength(toGo, way) * Whole / (Whole + opening) * tuning.StrengthPercent / 100;
            long deviation = tuning.MarginPercent > 0 ? Deviation(toGo, way, strength < hardest ? strength : hardest) : 0;
            long spare = strength - downhill / (way * 1000) - deviation * tuning.MarginPercent / 100;
            long least = strength * tuning.LeastPercent / 100;
            spare = spare > least ? spare : least;
            return spare < 1 ? 1 : spare > hardest ? hardest : spare;
        }

        // Two odd harmonics peak higher with one pair of signs than with the other.
        private static long HighestPeak(TonePeak peak)
        {
            long alike = peak.Of(Whole, Whole);
            long opposed = peak.Of(Whole, -Whole);
            return alike > opposed ? alike : opposed;
        }

        // By how much the braking along the line may differ from what the filters expect, in µm/s².
        private long Deviation(long[] toGo, long way, long braking)
        {
            long weighted = 0;
            long sum = 0;
            long length = 1;
            for (int index = 0; index < _led.Length; index++)
            {
                long share = toGo[index] * Whole / way;
                long variance = _led[index].Estimator.Filter.VarianceOf(-braking * share / Whole);
                weighted += variance * share * share;
                sum += variance;
                length += share * share;
            }

            // What pushes the middle unit opens one gap and closes the other, so their errors have a correlation of −1/2.
            weighted -= _led.Length < 2 ? 0 : sum / 2 * (toGo[0] * Whole / way) * (toGo[1] * Whole / way);
            return weighted > 0 ? IntegerMath.Sqrt(weighted) * Whole / length : 0;
        }

        // The most that the coils can accelerate the furthest gap along the line, in µm/s², judged halfway to the goal.
        private long Strength(long[] toGo, long way)
        {
            for (int index = 0; index < _led.Length; index++)
            {
                _led[index].WantedAcceleration = toGo[index] * Whole / way;
            }

            long larger = 1;
            long smaller = 0;
            for (int index = 0; index < _led.Length; index++)
            {
                LedLink link = _led[index];
                long perSquareAmp = _coils.NanonewtonsPerSquareAmp(link.Link.GapNanometres + toGo[index] * 500, link.Link.Side)
                    * link.Estimator.Filter.ScaleMillionths / 1_000_000 + 1;

                // A chain is planned for its worst case: all gaps moving alike, which loads the middle link most.
                long force = _alone ? _chain.NanonewtonsFor(link, 0, 0) : (long)_chain.MeanMassGrams * Whole * (_units * _units / 4) / 2;
                long milliamps = (force < 0 ? -force : force) * 1_000_000 / perSquareAmp
                    / (_alone ? link.Carrier.FullMilliamps : link.Link.NeighbourLimitMicroamps / 3000 + 1);
                smaller = milliamps < larger ? milliamps : larger;
                larger = milliamps < larger ? larger : milliamps;
            }

            return _limitMilliamps * Whole / (_alone ? larger + smaller * _secondTonePeak / Whole : larger * 3 / 2);
        }
    }
}
