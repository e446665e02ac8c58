namespace Fixtures
{
    /// <summary>
    /// Given a uint variable 0xFFFFFF00, 1000 and -65536, each public method answers differently on the interpreter.
    /// </summary>
    public static class SignTraps
    {
        public static long Shift(uint word, ushort count, int gain) => (int)word >> 4;

        public static long Remainder(uint word, ushort count, int gain) => (int)word % 7;

        public static long NegativeDivisor(uint word, ushort count, int gain) => (long)word % gain;

        public static long Widening(uint word, ushort count, int gain) => (int)word;

        public static long WidenedQuotient(uint word, ushort count, int gain) => (int)word / 7;

        public static long ToDouble(uint word, ushort count, int gain) => (long)((double)(int)word / 2);

        public static long WidenedProduct(uint word, ushort count, int gain) => (long)count * gain >> 16;

        public static long OneBranch(uint word, ushort count, int gain) => (gain < 0 ? (int)word : gain) >> 4;

        public static long Element(uint word, ushort count, int gain) => (long)new[] { (ulong)gain }[0] >> 4;

        public static long Argument(uint word, ushort count, int gain) => Sixteenth((int)word);

        public static long Returned(uint word, ushort count, int gain) => AsSigned(word) >> 4;

        public static long Written(uint word, ushort count, int gain)
        {
            WriteSigned(word, out int value);
            return value >> 4;
        }

        public static long InHandler(uint word, ushort count, int gain)
        {
            try
            {
                return gain / (count - 1000);
            }
            catch (System.Exception)
            {
                return (int)word >> 4;
            }
        }

        private static int Sixteenth(int value) => value >> 4;

        private static int AsSigned(uint word) => (int)word;

        private static void WriteSigned(uint word, out int value) => value = (int)word;
    }
}
