using System;
using System.IO;
using Firmware.Core.Settings;

namespace Firmware.Drivers
{
    /// <summary>The coil's heat on the flash, in percent of the budget.</summary>
    public static class HeatFile
    {
        /// <summary>0 for a unit that has never flown.</summary>
        public static int Load()
        {
            try
            {
                return File.Exists(HeatRecord.FilePath) ? HeatRecord.PercentIn(File.ReadAllBytes(HeatRecord.FilePath)) : 0;
            }
            catch (Exception)
            {
                return 100;
            }
        }

        /// <summary>Writes it, which stops the loop for up to 0.2 s, and returns what a restart would now find.</summary>
        public static int Store(int percent)
        {
            try
            {
                File.WriteAllBytes(HeatRecord.FilePath, new HeatRecord { Percent = percent }.Encode());
            }
            catch (Exception)
            {
                // Only reading back can tell how far the write came.
            }

            return Load();
        }
    }
}
