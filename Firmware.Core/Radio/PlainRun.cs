namespace Firmware.Core.Radio
{
    /// <summary>
    /// Finds the stretches of a frame that need no escape, so that they can be copied natively. It looks at every byte that a unit
    /// sends or receives, so its loop is as short as IL can be.
    /// </summary>
    internal static class PlainRun
    {
        /// <summary>A result has the length of the run from this bit up, and the sum of its bytes below.</summary>
        public const int LengthShift = 8;

        private const int Special = 1 << 24;

        // A plain byte's value, so that one addition makes the checksum and finds the end.
        private static readonly int[] Weights = BuildWeights();

        /// <summary>Measures the run that begins at <paramref name="from"/>. There must be room for a byte at the limit.</summary>
        public static int Measure(byte[] bytes, int from, int limit)
        {
            int[] weights = Weights;
            byte kept = bytes[limit];
            bytes[limit] = XBee.StartByte;
            int position = from;
            int sum = 0;
            while ((sum += weights[bytes[position++]]) < Special)
            {
            }

            bytes[limit] = kept;
            return (position - 1 - from) << LengthShift | (sum & 0xFF);
        }

        private static int[] BuildWeights()
        {
            int[] weights = new int[256];
            for (int value = 0; value < weights.Length; value++)
            {
                weights[value] = value is XBee.StartByte or XBee.EscapeByte or 0x11 or 0x13 ? Special : value;
            }

            return weights;
        }
    }
}
