using Firmware.Core.Sensing;

namespace Firmware.Tests.Core
{
    /// <summary>What a VL53L0X answers to the burst read of a result.</summary>
    internal static class SensorResults
    {
        public static byte[] Valid(int millimetres) => WithStatus(millimetres, 11);

        public static byte[] WithStatus(int millimetres, int rangeStatus)
        {
            byte[] result = new byte[RangeChannel.ResultLength];
            result[0] = 0x44;
            result[1] = (byte)(rangeStatus << 3);
            result[11] = (byte)(millimetres >> 8);
            result[12] = (byte)millimetres;
            return result;
        }
    }
}
