using System;
using System.IO;
using System.Threading;
using Firmware.Core.Settings;

namespace Firmware
{
    /// <summary>One image for every unit: the settings file says which unit this is.</summary>
    public static class Program
    {
        public static void Main()
        {
            UnitLoop? loop = Boot();
            while (loop != null)
            {
                loop.Pass();
            }

            // Without settings no pin is known, and with no pin driven the amplifier stays off.
            Console.WriteLine("EAS: " + UnitSettings.FilePath + " is missing or damaged. Flash this unit again.");
            Thread.Sleep(Timeout.Infinite);
        }

        /// <summary>Reads the settings and brings the hardware up; null without valid settings.</summary>
        public static UnitLoop? Boot()
        {
            UnitSettings? settings =
                File.Exists(UnitSettings.FilePath) ? UnitSettings.Decode(File.ReadAllBytes(UnitSettings.FilePath)) : null;
            return settings == null ? null : new UnitLoop(settings);
        }
    }
}
