using Firmware.Core.Maths;

namespace Firmware.Core.Control
{
    /// <summary>
    /// The true peak of a·sin(m·θ) + b·sin(n·θ) over a period. It lies between the two closest crests of equal sign, one of
    /// each tone, and the sum has a single maximum there, which bisection finds. Flat tops simply add: that is their
    /// peak wherever two tops overlap, and it keeps the sum of their voltages within the supply too.
    /// </summary>
    public sealed class TonePeak
    {
        private const int Halvings = 7;

        // In lowest terms; a common factor only repeats the waveform.
        private readonly int _first;
        private readonly int _second;
        private readonly bool _flat;

        /// <summary>For a unit's two links, whatever their shape.</summary>
        public TonePeak(Link first, Link second)
            : this(first.Harmonic, second.Harmonic)
        {
            _flat = first.Flat;
        }

        /// <summary>For sines, at two different harmonics of 10 Hz.</summary>
        public TonePeak(int firstHarmonic, int secondHarmonic)
        {
            int factor = firstHarmonic;
            while (firstHarmonic % factor != 0 || secondHarmonic % factor != 0)
            {
                factor--;
            }

            _first = firstHarmonic / factor;
            _second = secondHarmonic / factor;
        }

        /// <summary>The peak, never too low and at most 0.05 % too high, for amplitudes within ±2⁴⁰.</summary>
        public long Of(long firstAmplitude, long secondAmplitude)
        {
            long first = firstAmplitude < 0 ? -firstAmplitude : firstAmplitude;
            long second = secondAmplitude < 0 ? -secondAmplitude : secondAmplitude;
            if (_flat)
            {
                return first + second;
            }

            // The crests are a quarter turn / (m·n) apart if one harmonic is even. Two odd ones both have an extreme at
            // θ = 90°, where they either add, or oppose and leave the closest crests twice that far apart.
            int distance = 1;
            if ((_first & _second & 1) != 0)
            {
                bool sameSign = (firstAmplitude < 0) == (secondAmplitude < 0);
                if (sameSign == (((_first ^ _second) & 2) == 0))
                {
                    return first + second;
                }

                distance = 2;
            }

            // Each tone's angle across that distance, per step of the search.
            const int Steps = 2 << Halvings;
            int firstStep = Sine.QuarterTurn / Steps * distance / _second;
            int secondStep = Sine.QuarterTurn / Steps * distance / _first;
            long firstSlope = first * _first;
            long secondSlope = second * _second;
            int[] table = Sine.Table;
            int at = Steps / 2;
            for (int move = Steps / 4; move > 0; move >>= 1)
            {
                // The sum is flat at its peak, so the table's own entries are fine enough to find it, and save two calls.
                long rising = secondSlope * table[((secondStep * (Steps - at) + Sine.HalfStep) >> Sine.IndexShift) & Sine.IndexMask];
                at += rising > firstSlope * table[((firstStep * at + Sine.HalfStep) >> Sine.IndexShift) & Sine.IndexMask] ? move : -move;
            }

            long peak = (first * Sine.At(Sine.QuarterTurn - firstStep * at)
                + second * Sine.At(Sine.QuarterTurn - secondStep * (Steps - at))) >> Sine.Bits;
            return peak + (peak >> 12) + 1;
        }
    }
}
