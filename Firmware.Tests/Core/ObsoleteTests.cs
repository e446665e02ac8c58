using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using nanoFramework.TestFramework;

#pragma warning disable CS0618 // These members are kept for programs written for an earlier release.

namespace Firmware.Tests.Core
{
    [TestClass]
    public class ObsoleteTests
    {
        [TestMethod]
        [DataRow((int)BusResult.Done, 0x44, 0x5E, (int)Reason.None, true)]
        [DataRow((int)BusResult.Done, 0x44, 0x20, (int)Reason.SensorNoTarget, true)]
        [DataRow((int)BusResult.Done, 0xFF, 0x5E, (int)Reason.SensorNotAnswering, true)]
        [DataRow((int)BusResult.Done, 0x40, 0x5E, (int)Reason.SensorStalled, false)]
        [DataRow((int)BusResult.NotAcknowledged, 0x44, 0x5E, (int)Reason.SensorNotAnswering, false)]
        [DataRow((int)BusResult.TimedOut, 0x44, 0x5E, (int)Reason.BusStuck, false)]
        public void ARangeChannelStillTakesTheSensorsBytes(int bus, int interrupt, int status, int fault, bool gotResult)
        {
            byte[] result = new byte[RangeChannel.ResultLength];
            result[0] = (byte)interrupt;
            result[1] = (byte)status;
            result[11] = 1;
            result[12] = 44;
            RangeChannel sensor = new(Examples.Settings(1).Sensors[0]);
            sensor.Take((BusResult)bus, result, 1000);
            Assert.AreEqual(fault, (int)sensor.LastFault);
            Assert.AreEqual(gotResult, sensor.GotResult);
            Assert.AreEqual(fault == (int)Reason.None ? 300 : -1, sensor.LastMillimetres);
        }
    }
}
