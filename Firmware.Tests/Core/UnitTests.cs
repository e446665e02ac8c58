using System;
using Firmware.Core;
using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;
using Firmware.Core.Timing;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>What a sound unit does around a run.</summary>
    [TestClass]
    public class UnitTests
    {
        [TestMethod]
        public void AnArmedUnitStaysOffUntilTheNamedPeriod()
        {
            FlyingUnit unit = new FlyingUnit().Configure().Arm();
            unit.Pass(6);
            unit.Command = SyncCommand.Run;
            unit.StartPeriod = unit.Unit.Clock.Period + 6;
            unit.Pass(5);
            unit.ExpectOff(UnitState.Armed, Reason.None);
            unit.Pass(1);
            unit.ExpectFlying();
            Assert.AreEqual(0, unit.Flight.Controller.Period);
        }

        [TestMethod]
        public void TheGateStaysClosedUntilControlStarts()
        {
            FlyingUnit unit = new();
            unit.Plan.ControlStartPeriod = 5;
            unit.Configure().Arm().Start().Pass(4);
            unit.ExpectOff(UnitState.Running, Reason.None);
            unit.Pass(1);
            unit.ExpectFlying();
        }

        [TestMethod]
        public void AMissedPeriodKeepsTheLastAmplitudes()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            long amplitude = unit.Unit.Waveform.FirstAmplitude;
            unit.Computes = false;
            unit.Flight.Controller.Links[0].AmplitudeMicroamps /= 2;
            unit.Pass(1);
            Assert.AreEqual(amplitude, unit.Unit.Waveform.FirstAmplitude);
        }

        [TestMethod]
        public void WorkThatEndsAPeriodLateIsNotReported()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            Assert.IsTrue(unit.Flight.Current);
            unit.Unit.CloseWindow(unit.Ground.Now);
            Assert.IsFalse(unit.Flight.Current);
            unit.Computes = false;
            unit.Pass(1);
            unit.Computes = true;
            unit.Pass(1);
            Assert.IsFalse(unit.Flight.Current);
        }

        [TestMethod]
        public void TheReportCarriesEachSensorsGapAndTheReasonOfAStop()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.GapsMillimetres[0] += 10;
            unit.GapsMillimetres[1] += 20;
            unit.Pass(2);
            TelemetryMessage report = (TelemetryMessage)unit.Flight.Report(Reason.SyncLost);
            Assert.AreEqual((int)Reason.SyncLost, (int)report.StopReason);
            Assert.AreEqual(2, report.LinkCount);
            Expect.Near(410_500, report.Links[0].RangeMicrometres, 500);
            Expect.Near(450_500, report.Links[1].RangeMicrometres, 500);
        }

        [TestMethod]
        public void OnlyTheSensorsThatARunNeedsAreReadUntilItStops()
        {
            FlyingUnit unit = new() { Plan = Examples.Pair(1, 2) };
            RangeChannel[] sensors = unit.Configure().Arm().Unit.Sensors;
            Assert.AreEqual(RangeChannel.Never, sensors[0].DueAt);
            Assert.AreEqual(unit.Ground.Now, sensors[1].DueAt);

            unit.Unit.Stop(Reason.GroundStop, unit.Ground.Now + 1);
            Assert.AreEqual(unit.Ground.Now + 1, sensors[0].DueAt);
            Assert.AreEqual(unit.Ground.Now, sensors[1].DueAt);
            Assert.IsFalse(sensors[1].RefusesJumps);
        }

        [TestMethod]
        public void AStallStopsNoUnitThatIsNotArmed()
        {
            FlyingUnit unit = new FlyingUnit().Configure();
            unit.Unit.NoteStall(unit.Ground.Now);
            unit.Arm();
        }

        [TestMethod]
        public void ANewSessionFreesAStoppedUnitToFlyAgain()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Unit.Stop(Reason.GroundStop, unit.Ground.Now);
            unit.Ground.Session++;
            unit.Ground.Now += 1_000_000;
            unit.Command = SyncCommand.Wait;
            unit.Ground.Sync(100, SyncCommand.Wait);
            unit.ExpectOff(UnitState.Idle, Reason.None);
            Assert.IsNull(unit.Unit.Flight);
            Assert.IsFalse(unit.Unit.Clock.Locked);
            unit.Fly();
        }

        [TestMethod]
        public void AFlyingUnitTakesNeitherAPlanNorACalibration()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            Controller controller = unit.Flight.Controller;
            unit.Unit.Configure(Examples.Pair(1, 2), unit.Ground.Now);
            unit.Unit.Calibrate(new CalibrateMessage { Sequence = 1 });
            Assert.AreSame(controller, unit.Flight.Controller);
            Assert.IsNull(unit.Unit.Survey);
            unit.ExpectFlying();
        }

        [TestMethod]
        public void InFlightAPhaseErrorChangesAPeriodOnlySlightly()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            long start = unit.Unit.Clock.PeriodStart;
            unit.PhaseErrorMicroseconds = 4000;
            unit.Pass(1);
            Assert.AreEqual(100_000L + PhaseClock.LargestSlewMicroseconds, unit.Unit.Clock.PeriodStart - start);
        }

        [TestMethod]
        public void AFlatTopFliesAsOne()
        {
            FlyingUnit unit = new() { Plan = Examples.Pair(1, 2) };
            LinkPlan link = unit.Plan.Links[0];
            link.StartSlopeHundredths = 50_000;
            link.EndSlopeHundredths = 10_000;
            unit.Fly();
            Assert.AreEqual(unit.Unit.Waveform.MicroampsAt(10_000), unit.Unit.Waveform.MicroampsAt(12_500));
        }

        [TestMethod]
        public void AControllerThatHasLetGoLeavesTheWaveformSilent()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Flight.Controller.Release();
            unit.Pass(1);
            Assert.AreEqual(0, unit.Unit.Waveform.HighestMicroamps);
        }

        [TestMethod]
        public void AStageThatThrowsIsNotTriedAgain()
        {
            Flight flight = new(new ThrowingLaw(), Examples.Settings(1)) { StartPeriod = 0 };
            flight.Prepare(0, new FlyingUnit().Unit.Sensors);
            Assert.IsTrue(flight.Working);
            Assert.ThrowsException(typeof(InvalidOperationException), flight.Work);
            Assert.IsFalse(flight.Working);
        }

        [TestMethod]
        public void ThePlanSetsTheSlotAndTheAveragesUntilTheNextSession()
        {
            FlyingUnit unit = new() { Plan = Examples.Pair(2, 1) };
            RangeChannel[] sensors = unit.Configure().Unit.Sensors;
            Assert.AreEqual(45_000, unit.Flight.SlotMicroseconds);
            Assert.IsTrue(sensors[0].Average.Points == 40 && sensors[1].Average.Points == 40);
            unit.Unit.Join(501, 0, unit.Ground.Now);
            Assert.IsTrue(sensors[0].Average.Points == 20 && sensors[1].Average.Points == 20);
        }

        [TestMethod]
        public void EachPeriodPublishesTheLoopsTiming()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Unit.Timer.Count = 250;
            unit.Pass(1);
            Assert.AreEqual(250, unit.Unit.Timer.Updates);
        }

        [TestMethod]
        public void AFinishedPeriodsInputsAreKeptUntilTheNextPlan()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            RecallMessage request = new() { Count = 1 };
            request.Periods[0] = unit.Flight.Controller.Period + 1;
            unit.Unit.CloseWindow(unit.Ground.Now);
            unit.Flight.Work();
            Assert.AreEqual(0, Recalled(unit, request));
            unit.Pass(1);
            Assert.AreEqual(1, Recalled(unit, request));

            unit.Unit.Stop(Reason.GroundStop, unit.Ground.Now);
            unit.Unit.Join(501, 0, unit.Ground.Now);
            unit.Unit.Configure(unit.Plan, unit.Ground.Now);
            Assert.AreEqual(0, Recalled(unit, request));
        }

        [TestMethod]
        public void ACalibrationLetsAUnitArm()
        {
            UnitSettings settings = Examples.Settings(1);
            settings.Sensors[0].Calibrated = false;
            FlyingUnit unit = new(settings) { Plan = Examples.Pair(2, 1) };
            CalibrateMessage command = new() { Side = Side.Right };
            unit.Unit.Calibrate(command);
            command.Side = Side.Left;
            command.Sequence = 1;
            command.Calibration.Calibrated = true;
            unit.Unit.Calibrate(command);
            unit.Unit.Survey!.Stored(unit.Unit.Survey.Pending!);
            unit.Configure().Arm();
        }

        [TestMethod]
        public void APlanOrANewSessionEndsACalibrationAndTheLoopHearsOfIt()
        {
            Unit unit = new FlyingUnit().Unit;
            Listener loop = new();
            unit.Observer = loop;
            unit.Calibrate(new CalibrateMessage());
            unit.Join(501, 0, 0);
            Assert.IsNull(unit.Survey);
            unit.Calibrate(new CalibrateMessage());
            unit.Configure(Examples.Trio(), 0);
            Assert.IsNull(unit.Survey);
            Assert.AreEqual(4, loop.Changes);
        }

        [TestMethod]
        public void ABenchRunNeedsNoSensorButStopsLikeAnyOther()
        {
            FlyingUnit unit = new() { Plan = Examples.Pair(1, 2), Reads = false };
            unit.Plan.Law = ControlLaw.Bench;
            unit.Plan.ToneCount = 1;
            unit.Plan.Links[0].LeftAmplitudeMicroamps = 1_000_000;
            unit.Fly();
            Assert.IsInstanceOfType(unit.Flight.Report(Reason.None), typeof(BenchMessage));
            unit.AmplifierFault = true;
            unit.Pass(1);
            unit.ExpectStopped(Reason.AmplifierFault);
        }

        private static int Recalled(FlyingUnit unit, RecallMessage request)
        {
            InputsMessage answer = new();
            unit.Unit.Inputs.Recall(request, answer);
            return answer.Count;
        }

        private sealed class Listener : IUnitObserver
        {
            public int Changes;

            public void TaskChanged() => Changes++;
        }

        private sealed class ThrowingLaw : Controller
        {
            public ThrowingLaw()
                : base(Examples.Pair(1, 2), Examples.Settings(1))
            {
            }

            protected override bool RunStage(int stage) => throw new InvalidOperationException();
        }
    }
}
