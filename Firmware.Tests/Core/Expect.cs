using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>What the test framework's Assert lacks.</summary>
    internal static class Expect
    {
        public static void Near(long expected, long actual, long tolerance)
        {
            if (actual < expected - tolerance || actual > expected + tolerance)
            {
                Assert.AreEqual(expected, actual, "Further apart than " + tolerance.ToString());
            }
        }
    }
}
