namespace Firmware.Core.Maths
{
    /// <summary>Sines from a table. An angle is a wrapping integer: 2^32 is a full turn.</summary>
    public static class Sine
    {
        /// <summary>A sine of 1 is 2 to this power.</summary>
        public const int Bits = 16;

        /// <summary>Shifting an angle right by this, and masking it, gives its index in <see cref="Table"/>.</summary>
        public const int IndexShift = 22;

        /// <summary>Added to an angle, it makes the index round to the nearest entry.</summary>
        public const int HalfStep = 1 << (IndexShift - 1);

        public const int IndexMask = 1023;
        public const int QuarterTurn = 1 << 30;

        /// <summary>One turn in 1,024 steps, and the first entry again. The waveform indexes it directly, to save a call.</summary>
        public static readonly int[] Table = BuildTable();

        /// <summary>The sine, interpolated; within 2 counts.</summary>
        public static int At(int angle)
        {
            int index = (angle >> IndexShift) & IndexMask;
            int below = Table[index];
            return below + (((Table[index + 1] - below) * ((angle >> 6) & 0xFFFF) + 0x8000) >> 16);
        }

        private static int[] BuildTable()
        {
            // A unit vector (2^30) is turned by 2π/1024 at a time through one quadrant, which is mirrored into the others.
            const long StepCosine = 1_073_721_611;
            const long StepSine = 6_588_356;
            int[] table = new int[1025];
            long cosine = 1L << 30;
            long sine = 0;
            for (int index = 0; index <= 256; index++)
            {
                int value = (int)((sine + (1 << 13)) >> 14);
                table[index] = value;
                table[512 - index] = value;
                table[512 + index] = -value;
                table[1024 - index] = -value;
                long turned = (cosine * StepCosine - sine * StepSine) >> 30;
                sine = (sine * StepCosine + cosine * StepSine) >> 30;
                cosine = turned;
            }

            return table;
        }
    }
}
