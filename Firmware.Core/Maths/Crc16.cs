namespace Firmware.Core.Maths
{
    /// <summary>CRC-16/MCRF4XX: the CCITT polynomial, reflected, from 0xFFFF. "123456789" gives 0x6F91.</summary>
    public static class Crc16
    {
        private static readonly int[] Table = BuildTable(8);
        private static readonly int[] PairTable = BuildTable(16);

        /// <summary>It takes two bytes a turn, as the loop itself costs the interpreter half of what a byte does.</summary>
        public static int Of(byte[] bytes, int offset, int count)
        {
            int[] table = Table;
            int[] pairTable = PairTable;
            int crc = 0xFFFF;
            int last = offset + count - 1;
            int index = offset;
            for (; index < last; index += 2)
            {
                crc = pairTable[(crc ^ bytes[index]) & 0xFF] ^ table[(crc >> 8) ^ bytes[index + 1]];
            }

            if (index == last)
            {
                crc = table[(crc ^ bytes[index]) & 0xFF] ^ (crc >> 8);
            }

            return crc;
        }

        /// <summary>Writes the CRC of the first <paramref name="count"/> bytes behind them, and returns the new length.</summary>
        public static int Append(byte[] bytes, int count)
        {
            int crc = Of(bytes, 0, count);
            bytes[count] = (byte)crc;
            bytes[count + 1] = (byte)(crc >> 8);
            return count + 2;
        }

        /// <summary>Whether these bytes end in their own CRC, in which case the CRC over all of them is zero.</summary>
        public static bool IsIntact(byte[] bytes, int offset, int count) => count >= 2 && Of(bytes, offset, count) == 0;

        private static int[] BuildTable(int bits)
        {
            int[] table = new int[256];
            for (int index = 0; index < 256; index++)
            {
                int crc = index;
                for (int bit = 0; bit < bits; bit++)
                {
                    crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0x8408;
                }

                table[index] = crc;
            }

            return table;
        }
    }
}
