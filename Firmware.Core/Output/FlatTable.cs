using System;
using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Timing;

namespace Firmware.Core.Output
{
    /// <summary>One cycle of a flat-topped tone, laid out like <see cref="Sine.Table"/>. Its second half is minus its first.</summary>
    public static class FlatTable
    {
        private const int Half = (Sine.IndexMask + 1) / 2;
        private const int Peak = 1 << Sine.Bits;
        private const int FineBits = 30;

        public static int[] Of(LinkPlan link)
        {
            // The level tops are filled by native copies, as a loop over them would hold up the radio.
            int[] table = new int[2 * Half];
            table[0] = Peak;
            table[Half] = -Peak;
            for (int filled = 1; filled < Half; filled *= 2)
            {
                Array.Copy(table, 0, table, filled, filled);
                Array.Copy(table, Half, table, Half + filled, filled);
            }

            // The slope at a value is middle − decay × value, per entry.
            long divisor = 2 * 100L * table.Length * PhaseClock.PeriodsPerSecond * link.Harmonic;
            long middle = ((long)(link.StartSlopeHundredths + link.EndSlopeHundredths) << FineBits) / divisor;
            long decay = ((long)(link.StartSlopeHundredths - link.EndSlopeHundredths) << FineBits) / divisor;
            table[0] = 0;
            table[Half] = 0;
            Cross(table, 1, 1, middle, decay);
            Cross(table, Half - 1, -1, middle, -decay);
            return table;
        }

        // Follows the crossing from a zero, forwards or backwards in time, until it meets the top. Each step is a trapezoid's.
        private static void Cross(int[] table, int index, int direction, long middle, long decay)
        {
            long divisor = (1L << FineBits) + decay / 2;
            for (long fine = 0; index > 0 && index < Half; index += direction)
            {
                fine += ((middle << FineBits) - decay * fine) / divisor;
                int value = (int)(fine >> (FineBits - Sine.Bits));
                if (value >= table[index])
                {
                    return;
                }

                table[index] = value;
                table[Half + index] = -value;
            }
        }
    }
}
