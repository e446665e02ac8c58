namespace Fixtures
{
    /// <summary>Near misses of the rules. Each public method answers on the interpreter as it does on the desktop.</summary>
    public static class Safe
    {
        private static readonly byte[] Data = { 0x34, 0xF2, 0xFF, 0xFF };
        private static readonly int Length = Data.Length;

        private enum Mode
        {
            Idle,
            Running,
        }

        public static long Bytes(uint word, ushort count, int gain) => (Data[0] | Data[1] << 8 | Data[3] << 24) >> 4;

        public static long SmallProduct(uint word, ushort count, int gain) => count * gain >> 16;

        public static long SignedOnTheLeft(uint word, ushort count, int gain) => (long)gain * count >> 16;

        public static long Unsigned(uint word, ushort count, int gain) =>
            (int)(long)((word >> 4) % 7 + word / 3 + ((uint)gain >> 4));

        public static long Quotient(uint word, ushort count, int gain) => (int)word / 7 == -36 ? 1 : 0;

        public static long Masked(uint word, ushort count, int gain) => (int)(word & 0xFFFF) >> 4;

        public static long TopByte(uint word, ushort count, int gain) => (int)(word >> 24) % 10;

        public static long Indexed(uint word, ushort count, int gain) => (Data.Length + gain) % Length;

        public static long ThroughLong(uint word, ushort count, int gain) => (int)(long)word >> 4;

        public static long WidenedFirst(uint word, ushort count, int gain)
        {
            int wide = count;
            return (long)wide * gain >> 16;
        }

        public static long Stored(uint word, ushort count, int gain) => new Holder { Value = (int)word }.Value >> 4;

        public static long InArray(uint word, ushort count, int gain)
        {
            int[] values = { (int)word };
            return values[0] >> 4;
        }

        public static long EnumNumber(uint word, ushort count, int gain) =>
            ("mode " + (int)(gain < 0 ? Mode.Running : Mode.Idle)).Length;

        private sealed class Holder
        {
            public int Value;
        }
    }
}
