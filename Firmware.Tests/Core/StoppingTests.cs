using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;
using Firmware.Core.Timing;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>The reasons for which a unit cuts its current in flight, each with the last moment at which it flies on.</summary>
    [TestClass]
    public class StoppingTests
    {
        [TestMethod]
        public void ASoundUnitFliesOnWithItsGateOpenedOnce()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Pass(120);
            unit.ExpectFlying();
            Assert.AreEqual(1, unit.Gate.Switches);
            Assert.AreEqual(0, unit.Flight.MissedPeriods);
        }

        [TestMethod]
        public void TheGroundsStopActsWithinThePeriod()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Ground.Sync(unit.Unit.Clock.Period, SyncCommand.Stop);
            unit.ExpectStopped(Reason.GroundStop);
        }

        [TestMethod]
        public void AnAmplifierFaultStopsAsThePeriodBegins()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.AmplifierFault = true;
            unit.Pass(1);
            unit.ExpectStopped(Reason.AmplifierFault);
        }

        [TestMethod]
        public void AFaultBetweenArmingAndTheStartKeepsTheGateClosed()
        {
            FlyingUnit unit = new FlyingUnit().Configure().Arm();
            unit.AmplifierFault = true;
            unit.Start().ExpectStopped(Reason.AmplifierFault);
            Assert.AreEqual(0, unit.Gate.Switches);
        }

        [TestMethod]
        public void AFullHeatBudgetStops()
        {
            // This coil sheds nothing, so the heat stays where the test puts it.
            UnitSettings settings = Examples.Settings(1);
            settings.ContinuousMilliwatts = 0;
            FlyingUnit unit = new FlyingUnit(settings).Fly();
            unit.Unit.Heat.Restore(79);
            unit.Pass(1);
            unit.ExpectFlying();
            unit.Unit.Heat.Restore(100);
            unit.Pass(1);
            Assert.AreEqual(100, unit.Unit.Heat.Percent);
            unit.ExpectStopped(Reason.CoilHot);
        }

        [TestMethod]
        [DataRow(0, (int)Reason.None)]
        [DataRow(1, (int)Reason.SyncLost)]
        public void SyncsMayBeLostFor1900Milliseconds(int beyondMicroseconds, int reason)
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.HearsSyncs = false;
            unit.Pass(17);
            unit.PassOne(PhaseClock.SyncArrivalMicroseconds + beyondMicroseconds);
            Assert.AreEqual(1_900_000L + beyondMicroseconds, unit.Ground.Now - unit.Unit.Session.HeardAt);
            ExpectEnding(unit, reason);
        }

        [TestMethod]
        public void AnotherGroundStationNeitherStopsARunNorKeepsItAlive()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Ground.Session++;
            unit.Command = SyncCommand.Stop;
            unit.Pass(18);
            unit.ExpectFlying();
            unit.Pass(1);
            unit.ExpectOff(UnitState.Stopped, Reason.SyncLost);
        }

        // The lock goes by a running mean, which takes a quarter of each error, and is lost at 2 ms.
        [TestMethod]
        [DataRow(7999, (int)Reason.None)]
        [DataRow(8000, (int)Reason.NoPhaseLock)]
        [DataRow(-7999, (int)Reason.None)]
        [DataRow(-8000, (int)Reason.NoPhaseLock)]
        public void APhaseFarFromTheReferenceUnitsStops(int errorMicroseconds, int reason)
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.PhaseErrorMicroseconds = errorMicroseconds;
            unit.Pass(1);
            ExpectEnding(unit, reason);
        }

        [TestMethod]
        public void ThePhaseLockLastsTenSecondsWithoutAWellTimedSync()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Ground.WellTimed = false;
            unit.Pass(99);
            unit.ExpectFlying();
            unit.Pass(1);
            unit.ExpectStopped(Reason.NoPhaseLock);
        }

        [TestMethod]
        public void TheFourthMissedPeriodInARowStops()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Computes = false;
            unit.Pass(3);
            unit.ExpectFlying();
            unit.Pass(1);
            Assert.AreEqual(4, unit.Flight.MissedPeriods);
            unit.ExpectStopped(Reason.Overrun);
        }

        [TestMethod]
        public void APeriodOnTimeStartsTheCountOfMissedOnesAgain()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            for (int round = 1; round <= 3; round++)
            {
                // The late work ends in the third period, which is thereby missed too.
                unit.Computes = false;
                unit.Pass(2);
                unit.Computes = true;
                unit.Pass(2);
                unit.ExpectFlying();
                Assert.AreEqual(3 * round, unit.Flight.MissedPeriods);
            }
        }

        [TestMethod]
        public void AControllerThatNeverFinishesNeverOpensTheGate()
        {
            FlyingUnit unit = new FlyingUnit().Configure().Arm();
            unit.Computes = false;
            unit.Start().Pass(2);
            unit.ExpectOff(UnitState.Armed, Reason.None);
            unit.Pass(1);
            unit.ExpectStopped(Reason.Overrun);
            Assert.AreEqual(0, unit.Gate.Switches);
        }

        [TestMethod]
        [DataRow((int)RangeStatus.NoTarget, (int)Reason.SensorNoTarget)]
        [DataRow((int)RangeStatus.Garbled, (int)Reason.SensorNotAnswering)]
        [DataRow((int)RangeStatus.NotReady, (int)Reason.SensorStalled)]
        [DataRow((int)RangeStatus.NotAnswering, (int)Reason.SensorNotAnswering)]
        [DataRow((int)RangeStatus.BusStuck, (int)Reason.BusStuck)]
        public void EitherSensorMayFailForASecond(int status, int reason)
        {
            for (int side = 0; side < 2; side++)
            {
                for (int beyond = 0; beyond < 2; beyond++)
                {
                    FlyingUnit unit = new FlyingUnit().Fly();
                    unit.Statuses[side] = (RangeStatus)status;
                    PassASecondSinceTheLastReading(unit, beyond);
                    ExpectEnding(unit, beyond * reason);
                }
            }
        }

        [TestMethod]
        [DataRow(0, (int)Reason.None)]
        [DataRow(1, (int)Reason.SensorJumped)]
        public void AJumpIsNeverBelievedInFlight(int beyondMicroseconds, int reason)
        {
            for (int side = 0; side < 2; side++)
            {
                FlyingUnit unit = new FlyingUnit().Fly();
                unit.GapsMillimetres[side] += 200;
                PassASecondSinceTheLastReading(unit, beyondMicroseconds);
                ExpectEnding(unit, reason);
            }
        }

        [TestMethod]
        [DataRow(0, (int)Reason.None)]
        [DataRow(1, (int)Reason.SensorFrozen)]
        public void AReadingMayRepeatFiveTimesAndThenFailsLikeAnyOther(int beyondMicroseconds, int reason)
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Frozen[1] = true;
            unit.Pass(5);
            PassASecondSinceTheLastReading(unit, beyondMicroseconds);
            ExpectEnding(unit, reason);
        }

        [TestMethod]
        [DataRow(0, (int)Reason.None)]
        [DataRow(1, (int)Reason.Overrun)]
        public void SensorsThatTheLoopLeavesUnreadAreNotBlamed(int beyondMicroseconds, int reason)
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Reads = false;
            PassASecondSinceTheLastReading(unit, beyondMicroseconds);
            ExpectEnding(unit, reason);
        }

        [TestMethod]
        public void ASensorThatFacesNoNeighbourMayFail()
        {
            FlyingUnit unit = new() { Plan = Examples.Pair(1, 2) };
            unit.Statuses[(int)Side.Left] = RangeStatus.NotAnswering;
            unit.Fly().Pass(15);
            unit.ExpectFlying();
        }

        [TestMethod]
        public void AStalledLoopStopsAtOnceAndKeepsItsSensors()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Unit.NoteStall(unit.Ground.Now);
            ExpectBothSensors(unit, Reason.None);
            unit.ExpectStopped(Reason.LoopStalled);
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(1)]
        public void AStallOnAStuckBusNamesTheBusAndRestsBothSensors(int side)
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Statuses[side] = RangeStatus.BusStuck;
            unit.Pass(1);
            unit.ExpectFlying();
            unit.Unit.NoteStall(unit.Ground.Now);
            ExpectBothSensors(unit, Reason.BusStuck);
            unit.ExpectStopped(Reason.BusStuck);
        }

        [TestMethod]
        public void AnExceptionStopsAtOnceAndRestsBothSensors()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Unit.NoteException(unit.Ground.Now);
            ExpectBothSensors(unit, Reason.FirmwareException);
            unit.ExpectStopped(Reason.FirmwareException);
        }

        [TestMethod]
        public void UnderTheFastControllerANeighbourMayBeSilentForSixSeconds()
        {
            FlyingUnit unit = new() { Plan = Examples.Fast(2) };
            unit.Configure().Arm().Start();
            Controller neighbour = Controller.Create(unit.Plan, Examples.Settings(2));
            Controller[] pair = { neighbour, unit.Flight.Controller };
            int heard = 0;
            for (int period = 0; period < 70; period++)
            {
                neighbour.Links[0].RangeMicrometres = unit.GapsMillimetres[0] * 1000;
                neighbour.Links[0].Fresh = 1;
                neighbour.RunPeriod(period);
                heard = neighbour.OutgoingFor(1) != null ? period : heard;
                Examples.PassNotes(pair);
                unit.Pass(1);
            }

            unit.Pass(heard + 60 - unit.Flight.Controller.Period);
            unit.ExpectFlying();
            unit.Pass(1);
            unit.ExpectStopped(Reason.NeighbourSilent);
        }

        private static void PassASecondSinceTheLastReading(FlyingUnit unit, int beyondMicroseconds)
        {
            unit.Pass(8);
            unit.PassOne(FlyingUnit.ReadAtMicroseconds + beyondMicroseconds);
        }

        private static void ExpectEnding(FlyingUnit unit, int reason)
        {
            if (reason == (int)Reason.None)
            {
                unit.ExpectFlying();
            }
            else
            {
                unit.ExpectStopped((Reason)reason);
            }
        }

        // A sensor with a problem must also be left unread.
        private static void ExpectBothSensors(FlyingUnit unit, Reason problem)
        {
            foreach (RangeChannel sensor in unit.Unit.Sensors)
            {
                Assert.AreEqual((int)problem, (int)Interlocks.AgainstSensor(sensor, unit.Ground.Now));
                Assert.AreEqual(problem != Reason.None, sensor.DueAt == RangeChannel.Never);
            }
        }
    }
}
