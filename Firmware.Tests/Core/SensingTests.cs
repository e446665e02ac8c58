using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class SensingTests
    {
        private const int Reading = 33_000;

        [TestMethod]
        public void TheAverageWeighsAReadingByThePointsThatHoldIt()
        {
            RangeAverage average = new();
            average.Add(400_000, 60_000);
            average.Close(100_000);
            Assert.AreEqual(400_000, average.Micrometres);

            // 5, 10 and 5 of the 20 points.
            average.Add(404_000, 126_000);
            average.Add(412_000, 176_000);
            average.Close(200_000);
            Assert.AreEqual(405_000, average.Micrometres);
            Assert.AreEqual(2, average.Fresh);
        }

        [TestMethod]
        public void AStaleReadingIsHeldButNotAveragedWithNewOnes()
        {
            RangeAverage average = new();
            average.Add(400_000, 0);
            average.Close(100_000);
            average.Close(200_000);
            Assert.IsTrue(average.Fresh == 0 && average.Micrometres == 400_000);
            average.Add(410_000, 290_000);
            average.Close(300_000);
            Assert.AreEqual(410_000, average.Micrometres);
        }

        [TestMethod]
        public void AReadingIsCalibrated()
        {
            SensorSettings sensor = new() { ShutdownPin = 4, OffsetMicrometres = -7000, SlopeMillionths = 1_020_000 };
            RangeChannel channel = new(sensor);
            channel.Take(RangeStatus.Valid, 300, 0);
            channel.Average.Close(100_000);
            Assert.AreEqual(200_000 - 7000 + 306_000, channel.Average.Micrometres);
        }

        [TestMethod]
        public void NoBadReadingEntersTheAverage()
        {
            Refuses(RangeStatus.NoTarget, 255, Reason.SensorNoTarget);
            Refuses(RangeStatus.Valid, 8190, Reason.SensorNoTarget);
            Refuses(RangeStatus.Valid, -1, Reason.SensorNoTarget);
            Refuses(RangeStatus.Garbled, 255, Reason.SensorNotAnswering);
            Refuses(RangeStatus.NotReady, 255, Reason.SensorStalled);
            Refuses(RangeStatus.NotAnswering, 255, Reason.SensorNotAnswering);
            Refuses(RangeStatus.BusStuck, 255, Reason.BusStuck);
            Refuses(RangeStatus.Valid, 450, Reason.SensorJumped);
            Refuses(RangeStatus.Valid, 50, Reason.SensorJumped);
        }

        [TestMethod]
        public void AFrozenSensorIsNamedAndThenRestarted()
        {
            RangeChannel channel = Repeated(250, 45, true);
            Assert.IsTrue(channel.ProblemFor(RangeChannel.CoastMicroseconds, 45 * Reading) == Reason.SensorFrozen);
            Assert.IsTrue(channel.NeedsRecovery(10_000_000));
            channel.Restarted(BusResult.Done, 10_000_000);
            channel.Take(RangeStatus.Valid, 250, 10_000_000 + Reading);
            Assert.IsTrue(channel.ProblemFor(RangeChannel.CoastMicroseconds, 10_050_000) != Reason.None, "It may still be frozen.");
            channel.Take(RangeStatus.Valid, 251, 10_000_000 + 2 * Reading);
            Assert.IsTrue(channel.ProblemFor(RangeChannel.CoastMicroseconds, 10_100_000) == Reason.None);
        }

        [TestMethod]
        public void AUnitAtRestMayBeMovedByHand()
        {
            Assert.IsTrue(Repeated(600, 6, false).LastFault == Reason.None);
            Assert.IsTrue(Repeated(600, 6, true).LastFault == Reason.SensorJumped);
        }

        private static RangeChannel Repeated(int millimetres, int times, bool running, RangeStatus status = RangeStatus.Valid)
        {
            RangeChannel channel = new(Examples.Settings(1).Sensors[0]) { RefusesJumps = running };
            channel.Take(RangeStatus.Valid, 249, 0);
            channel.Take(RangeStatus.Valid, 250, 0);
            channel.Average.Close(0);
            for (int count = 1; count <= times; count++)
            {
                channel.Take(status, millimetres, count * Reading);
            }

            return channel;
        }

        // Coasts through half a second of it, and names it within 1.5 s.
        private static void Refuses(RangeStatus status, int millimetres, Reason reason)
        {
            RangeChannel channel = Repeated(millimetres, 15, true, status);
            channel.Average.Close(500_000);
            Assert.IsTrue(channel.Average.Fresh == 0 && channel.Average.Micrometres == 450_000);
            Assert.IsTrue(channel.ProblemFor(RangeChannel.CoastMicroseconds, 550_000) == Reason.None);
            Assert.AreEqual((int)reason, (int)channel.ProblemFor(RangeChannel.CoastMicroseconds, 1_400_000));
        }
    }
}
