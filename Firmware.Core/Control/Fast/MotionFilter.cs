using Firmware.Core.Maths;
using Firmware.Core.Timing;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// A Kalman filter of a gap, its rate, a steady push on it, the scale of the magnetic force, and the friction. Its gain varies:
    /// it trusts the model at rest, where the sensors' noise is all that matters, and less while the coils pull hard.
    /// </summary>
    public sealed class MotionFilter
    {
        public long GapNanometres;
        public long RateNanometresPerSecond;
        public long PushNanometresPerSecond2;

        /// <summary>True force per modelled force.</summary>
        public long ScaleMillionths;

        /// <summary>The deceleration per rate that the model lacks, in millionths per second.</summary>
        public long FrictionMillionths;

        // Covariances are of µm, µm/s, µm/s² and thousandths, times this; the states are a thousand times finer.
        private const long Fine = 4096;
        private const int GainBits = 20;
        private const int Rate = PhaseClock.PeriodsPerSecond;

        // A gap that is uncertain by 10 mm grows no more uncertain, which keeps every product within 64 bits.
        private const long LargestGapVariance = 10_000L * 10_000 * Fine;
        private const long LargestPushNanometres = 20_000_000;
        private const long LeastScale = 250_000;
        private const long GreatestScale = 4_000_000;
        private const long LargestFriction = 600_000;

        // Per period: the push wanders by 0.3 µm/s², and the scale by 0.05 %.
        private const long PushWander = Fine / 10;
        private const long ScaleWander = Fine / 4;

        private readonly Tuning _tuning;
        private readonly long _largestScaleVariance;
        private long _shapeDoubt;
        private long _gapGap = LargestGapVariance / 25;
        private long _gapRate;
        private long _gapPush;
        private long _gapScale;
        private long _gapFriction;
        private long _rateRate = 1000 * 1000 * Fine;
        private long _ratePush;
        private long _rateScale;
        private long _rateFriction;
        private long _pushPush = 50 * 50 * Fine;
        private long _pushScale;
        private long _pushFriction;
        private long _scaleScale;
        private long _scaleFriction;
        private long _frictionFriction;

        public MotionFilter()
            : this(new Tuning())
        {
        }

        public MotionFilter(Tuning tuning)
        {
            _tuning = tuning;
            _scaleScale = tuning.ScaleDoubt * tuning.ScaleDoubt * Fine;
            _largestScaleVariance = tuning.LargestScaleDoubt * tuning.LargestScaleDoubt * Fine;
            _frictionFriction = tuning.FrictionDoubt * tuning.FrictionDoubt * Fine;
        }

        /// <summary>Tells the filter whether the gap is on its way to a goal, and whether control has just started.</summary>
        public void Expect(bool moving, bool started)
        {
            _shapeDoubt = moving ? _tuning.ShapeDoubt : 0;
            _pushPush += started ? _tuning.TiltDoubt * _tuning.TiltDoubt * Fine : 0;
        }

        /// <summary>The variance, in (µm/s²)², of the gap's acceleration if the coils are asked for that one, within ±50,000.</summary>
        public long VarianceOf(long acceleration)
        {
            long magnetic = acceleration * 1_000_000 / ScaleMillionths;
            return (_pushPush + (2 * _pushScale + _scaleScale * magnetic / 1000) * magnetic / 1000) / Fine;
        }

        /// <summary>Moves on by a period.</summary>
        /// <param name="magnetic">The gap's acceleration from the coils at a scale of 1, in µm/s², within ±50,000.</param>
        /// <param name="drag">Its acceleration from friction, in nm/s².</param>
        /// <param name="doubt">The variance of what else may have accelerated it, in (µm/s²)², up to 10⁹.</param>
        public void Predict(long magnetic, long drag, long doubt)
        {
            long acceleration = magnetic * ScaleMillionths / 1000 + PushNanometresPerSecond2 + drag;
            GapNanometres += RateNanometresPerSecond / Rate + acceleration / (2 * Rate * Rate);
            RateNanometresPerSecond += acceleration / Rate;
            if (_gapGap > LargestGapVariance)
            {
                return;
            }

            // The gap takes on the rate.
            _gapGap += (2 * _gapRate + _rateRate / Rate) / Rate;
            _gapRate += _rateRate / Rate;
            _gapPush += _ratePush / Rate;
            _gapScale += _rateScale / Rate;
            _gapFriction += _rateFriction / Rate;

            // The rate takes on the push and the magnetic acceleration times the scale, and loses itself times the friction.
            const long Step = 1000 * Rate;
            long rate = RateNanometresPerSecond / 1000;
            long withPush = (1000 * _pushPush + magnetic * _pushScale - rate * _pushFriction) / Step;
            long withScale = (1000 * _pushScale + magnetic * _scaleScale - rate * _scaleFriction) / Step;
            long withFriction = (1000 * _pushFriction + magnetic * _scaleFriction - rate * _frictionFriction) / Step;
            _rateRate += doubt * Fine / (Rate * Rate) + (1000 * (2 * _ratePush + withPush) + magnetic * (2 * _rateScale + withScale)
                - rate * (2 * _rateFriction + withFriction)) / Step;
            _gapRate += (1000 * _gapPush + magnetic * _gapScale - rate * _gapFriction) / Step;
            _ratePush += withPush;
            _rateScale += withScale;
            _rateFriction += withFriction;
            _pushPush += PushWander;
            _scaleScale += _scaleScale < _largestScaleVariance ? ScaleWander + rate * rate * _shapeDoubt / 100_000 : 0;
        }

        /// <summary>Takes a measurement of the present gap, with its variance in µm² (at least 10⁴).</summary>
        public void Correct(long measuredNanometres, long variance)
        {
            long total = _gapGap + variance * Fine;
            long gapGain = (_gapGap << GainBits) / total;
            long rateGain = (_gapRate << GainBits) / total;
            long pushGain = (_gapPush << GainBits) / total;
            long scaleGain = (_gapScale << GainBits) / total;
            long frictionGain = (_gapFriction << GainBits) / total;
            long surprise = measuredNanometres - GapNanometres;
            GapNanometres += (gapGain * surprise) >> GainBits;
            RateNanometresPerSecond += (rateGain * surprise) >> GainBits;
            PushNanometresPerSecond2 += (pushGain * surprise) >> GainBits;
            ScaleMillionths += (scaleGain * surprise) >> GainBits;
            FrictionMillionths += (frictionGain * surprise) >> GainBits;

            _frictionFriction -= (frictionGain * _gapFriction) >> GainBits;
            _scaleFriction -= (scaleGain * _gapFriction) >> GainBits;
            _pushFriction -= (pushGain * _gapFriction) >> GainBits;
            _rateFriction -= (rateGain * _gapFriction) >> GainBits;
            _gapFriction -= (gapGain * _gapFriction) >> GainBits;
            _scaleScale -= (scaleGain * _gapScale) >> GainBits;
            _pushScale -= (pushGain * _gapScale) >> GainBits;
            _pushPush -= (pushGain * _gapPush) >> GainBits;
            _rateScale -= (rateGain * _gapScale) >> GainBits;
            _ratePush -= (rateGain * _gapPush) >> GainBits;
            _rateRate -= (rateGain * _gapRate) >> GainBits;
            _gapScale -= (gapGain * _gapScale) >> GainBits;
            _gapPush -= (gapGain * _gapPush) >> GainBits;
            _gapRate -= (gapGain * _gapRate) >> GainBits;
            _gapGap -= (gapGain * _gapGap) >> GainBits;
        }

        /// <summary>Keeps the states within what the later arithmetic takes, whatever the measurements were.</summary>
        public void Confine()
        {
            const long Fastest = GapFilter.FastestNanometresPerSecond;
            if (GapNanometres is >= GapFilter.SmallestGapNanometres and <= GapFilter.LargestGapNanometres
                && RateNanometresPerSecond is >= -Fastest and <= Fastest && ScaleMillionths is >= LeastScale and <= GreatestScale
                && PushNanometresPerSecond2 is >= -LargestPushNanometres and <= LargestPushNanometres
                && FrictionMillionths is >= -LargestFriction and <= LargestFriction)
            {
                return;
            }

            GapNanometres = IntegerMath.Clamp(GapNanometres, GapFilter.SmallestGapNanometres, GapFilter.LargestGapNanometres);
            RateNanometresPerSecond = IntegerMath.Clamp(RateNanometresPerSecond, -Fastest, Fastest);
            PushNanometresPerSecond2 = IntegerMath.Clamp(PushNanometresPerSecond2, -LargestPushNanometres, LargestPushNanometres);
            ScaleMillionths = IntegerMath.Clamp(ScaleMillionths, LeastScale, GreatestScale);
            FrictionMillionths = IntegerMath.Clamp(FrictionMillionths, -LargestFriction, LargestFriction);
        }
    }
}
