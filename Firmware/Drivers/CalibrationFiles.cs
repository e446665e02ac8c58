using System;
using System.IO;
using Firmware.Core.Settings;

namespace Firmware.Drivers
{
    /// <summary>The two calibration files. A write goes to the one that is not in use, so a power cut leaves the old or the new.</summary>
    public static class CalibrationFiles
    {
        /// <summary>The newer of the intact records; an empty one if there is none.</summary>
        public static CalibrationRecord Load()
        {
            CalibrationRecord even = Read(0);
            CalibrationRecord odd = Read(1);
            return even.Sequence > odd.Sequence ? even : odd;
        }

        /// <summary>Writes a record, which stops the loop for up to 0.2 s, and returns what a restart would now find.</summary>
        public static CalibrationRecord Store(CalibrationRecord record)
        {
            try
            {
                File.WriteAllBytes(CalibrationRecord.PathOf(record.Sequence), record.Encode());
            }
            catch (Exception)
            {
                // Only reading back can tell how far the write came.
            }

            return Load();
        }

        private static CalibrationRecord Read(int slot)
        {
            string path = CalibrationRecord.PathOf(slot);
            try
            {
                CalibrationRecord? record = File.Exists(path) ? CalibrationRecord.Decode(File.ReadAllBytes(path)) : null;

                // One in the wrong slot would be overwritten by its own successor.
                return record != null && (record.Sequence & 1) == slot ? record : new CalibrationRecord();
            }
            catch (Exception)
            {
                // A file that cannot be read is as good as damaged, and must not keep the unit from starting.
                return new CalibrationRecord();
            }
        }
    }
}
