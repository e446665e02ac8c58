namespace Firmware.Core.Maths
{
    /// <summary>The few functions of System.Math that the core needs; nanoFramework's mscorlib has none of them.</summary>
    public static class IntegerMath
    {
        /// <summary>The value, moved into <paramref name="minimum"/>..<paramref name="maximum"/>.</summary>
        public static long Clamp(long value, long minimum, long maximum) =>
            value < minimum ? minimum : value > maximum ? maximum : value;

        /// <summary>The square root rounded down; 0 for a negative value.</summary>
        public static long Sqrt(long value)
        {
            if (value <= 0)
            {
                return 0;
            }

            // Start at a power of two no more than twice the root, from where Newton's steps fall onto it.
            int bits = value >> 32 == 0 ? 0 : 32;
            bits += value >> (bits + 16) == 0 ? 0 : 16;
            bits += value >> (bits + 8) == 0 ? 0 : 8;
            bits += value >> (bits + 4) == 0 ? 0 : 4;
            bits += value >> (bits + 2) == 0 ? 0 : 2;
            long root = 2L << (bits >> 1);
            long next = (root + value / root) >> 1;
            while (next < root)
            {
                root = next;
                next = (root + value / root) >> 1;
            }

            return root;
        }
    }
}
