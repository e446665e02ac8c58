namespace Firmware.Core
{
    /// <summary>Names the sources that this build was made from. FirmwareDigest.targets writes the other part at each build.</summary>
    public static partial class FirmwareDigest
    {
        /// <summary>Its hexadecimal digits.</summary>
        public const int Length = 16;

        /// <summary>0 in a build that left that step out.</summary>
        public static long Value()
        {
            long[] digest = new long[1];
            Fill(digest);
            return digest[0];
        }

        static partial void Fill(long[] digest);
    }
}
