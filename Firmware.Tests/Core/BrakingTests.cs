using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>The endings at which a unit lets go of its law and brakes, and what ends the braking.</summary>
    [TestClass]
    public class BrakingTests
    {
        [TestMethod]
        public void AnOrderTakesTheCoilFromTheLawWithinTheCurrentLimit()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            Order(unit, 700, -900);
            ExpectBraking(unit, Reason.GroundStop, 700_000, -900_000);

            // At 0.4 m, two loops pull with 2.18 mN per square ampere. The neighbours drive 1 A.
            Expect.Near(-1_528_000, unit.Flight.Controller.Links[0].ForceNanonewtons, 30_000);
            Order(unit, 30_000, 0);
            ExpectBraking(unit, Reason.GroundStop, 2_350_000, 0);
        }

        [TestMethod]
        public void AnOrderHoldsForHalfASecond()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            Order(unit, 700, -900);
            unit.Pass(4);
            ExpectBraking(unit, Reason.GroundStop, 700_000, -900_000);
            Assert.AreEqual(5, unit.Flight.Controller.Links[0].NoteAge);
            unit.Pass(1);
            ExpectBraking(unit, Reason.GroundStop, 0, 0);
            Assert.AreEqual(0, unit.Flight.Controller.Links[0].NoteAge);
        }

        [TestMethod]
        public void OldEarlyAndMisshapenOrdersAreIgnored()
        {
            FlyingUnit unit = new FlyingUnit().Configure().Arm();
            unit.Ground.Send(new BrakeMessage { EndCount = 4 }, Protocol.AllUnits);
            unit.Start().Pass(2);
            unit.Ground.Send(new BrakeMessage { EndCount = 2, Period = 2 }, Protocol.AllUnits);
            unit.Ground.Send(new BrakeMessage { EndCount = 4, Period = 4 }, Protocol.AllUnits);
            unit.Pass(1);
            Assert.AreEqual((int)Reason.None, (int)unit.Flight.Controller.BrakingFor);

            Order(unit, 700, -900);
            unit.Ground.Send(new BrakeMessage { EndCount = 4, Period = 3 }, Protocol.AllUnits);
            unit.Pass(1);
            ExpectBraking(unit, Reason.GroundStop, 700_000, -900_000);
        }

        [TestMethod]
        public void AnOrderBringsNoCurrentBeforeControlStarts()
        {
            FlyingUnit unit = new();
            unit.Plan.ControlStartPeriod = 50;
            unit.Configure().Arm().Start().Pass(2);
            Order(unit, 700, -900);
            ExpectBraking(unit, Reason.GroundStop, 0, 0);
            Assert.AreEqual(0, unit.Gate.Switches);
        }

        [TestMethod]
        public void BrakingLastsFifteenSecondsWhateverIsOrdered()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            for (int period = 0; period < 150; period++)
            {
                Order(unit, 700, -900);
            }

            unit.ExpectFlying();
            Order(unit, 700, -900);
            unit.ExpectStopped(Reason.GroundStop);
        }

        [TestMethod]
        public void AGapBelowTheMinimumIsLetGoAndThenPushedApartUnasked()
        {
            FlyingUnit unit = TooClose();
            unit.Pass(4);
            ExpectBraking(unit, Reason.TooClose, 0, 0);
            unit.Pass(1);
            Link[] links = unit.Flight.Controller.Links;
            Assert.IsTrue(links[0].ForceNanonewtons > 5_000_000 && links[1].AmplitudeMicroamps == 0);
        }

        [TestMethod]
        public void TheStopAndEveryFaultCutTheBraking()
        {
            FlyingUnit stopped = TooClose();
            Order(stopped, -700, 0);
            stopped.Ground.Sync(stopped.Unit.Clock.Period, SyncCommand.Stop);
            stopped.ExpectStopped(Reason.TooClose);

            FlyingUnit faulted = TooClose();
            faulted.AmplifierFault = true;
            Order(faulted, -700, 0);
            faulted.ExpectStopped(Reason.AmplifierFault);
        }

        [TestMethod]
        public void AtTheRunsEndAUnitDrivesNothingAndWaitsASecondForTheGround()
        {
            FlyingUnit unit = AtItsEnd();
            unit.Pass(9);
            ExpectBraking(unit, Reason.Completed, 0, 0);
            unit.Pass(1);
            unit.ExpectStopped(Reason.Completed);

            unit = AtItsEnd();
            unit.Ground.Sync(unit.Unit.Clock.Period, SyncCommand.Stop);
            unit.ExpectStopped(Reason.Completed);
        }

        [TestMethod]
        public void BrakingGoesOnPastTheRunsEnd()
        {
            FlyingUnit unit = AtItsEnd();
            for (int period = 0; period < 30; period++)
            {
                Order(unit, 700, -900);
            }

            ExpectBraking(unit, Reason.Completed, 700_000, -900_000);
            unit.ExpectFlying();
        }

        [TestMethod]
        public void ARunWhoseControlNeverStartsEndsAtOnce()
        {
            FlyingUnit unit = new();
            unit.Plan.DurationPeriods = unit.Plan.ControlStartPeriod = 5;
            unit.Configure().Arm().Start().Pass(5);
            unit.ExpectStopped(Reason.Completed);
            Assert.AreEqual(0, unit.Gate.Switches);
        }

        [TestMethod]
        public void AHotCoilEndsTheRunWithEnoughLeftToBrake()
        {
            // A coil that sheds nothing takes 663 J in 15 s at 44.2 W. That is 9.5 % of its budget.
            UnitSettings settings = Examples.Settings(1);
            settings.ContinuousMilliwatts = 0;
            FlyingUnit unit = new FlyingUnit(settings).Fly();
            unit.Unit.Heat.Restore(89);
            unit.Pass(2);
            Assert.AreEqual((int)Reason.None, (int)unit.Flight.Controller.BrakingFor);
            unit.Unit.Heat.Restore(90);
            unit.Pass(2);
            for (int period = 0; period < 149; period++)
            {
                Order(unit, 2350, 0);
            }

            ExpectBraking(unit, Reason.CoilHot, 2_350_000, 0);
            Assert.AreEqual(99, unit.Unit.Heat.Percent);
        }

        [TestMethod]
        public void TheReserveGoesByTheTonesAndLetsAnyCoolCoilStart()
        {
            UnitSettings settings = Examples.Settings(1);
            Link[] sine = { Examples.LinkAt(400_000) };
            Assert.AreEqual(93, CoilHeat.HottestPercent(settings, sine, 2_350_000));
            Assert.AreEqual(100, CoilHeat.HottestPercent(settings, sine, 1_000_000));
            Assert.AreEqual(100, CoilHeat.HottestPercent(settings, new Link[0], 2_350_000));
            settings.HeatBudgetJoules = 1000;
            Assert.AreEqual(CoilHeat.CoolPercent, CoilHeat.HottestPercent(settings, sine, 2_350_000));
        }

        [TestMethod]
        public void TheFlashCoversTheHeatOfTheBrakingToo()
        {
            // A steady 2.35 A brings 1.26 % of the budget each second: 1 s of the run, and 15 s after it.
            FlyingUnit unit = new();
            unit.Plan.DurationPeriods = 10;
            unit.Unit.Heat.Restore(0);
            unit.Configure().Ground.Arm();
            Assert.AreEqual(21, unit.Unit.Heat.Memory.Pending);
        }

        private static FlyingUnit TooClose()
        {
            FlyingUnit unit = new();
            unit.GapsMillimetres[0] = 276;
            unit.Fly();
            for (int period = 0; period < 30 && unit.Flight.Controller.BrakingFor == Reason.None; period++)
            {
                unit.GapsMillimetres[0] -= 2;
                unit.Pass(1);
            }

            ExpectBraking(unit, Reason.TooClose, 0, 0);
            unit.GapsMillimetres[0] = 245;
            return unit;
        }

        private static FlyingUnit AtItsEnd()
        {
            FlyingUnit unit = new();
            unit.Plan.DurationPeriods = 5;
            unit.Fly().Pass(2);
            unit.ExpectFlying();
            Assert.AreEqual((int)Reason.None, (int)unit.Flight.Controller.BrakingFor);
            unit.Pass(1);
            ExpectBraking(unit, Reason.Completed, 0, 0);
            return unit;
        }

        // Sends the middle unit's two amplitudes, and lets the period pass.
        private static void Order(FlyingUnit unit, int leftMilliamps, int rightMilliamps)
        {
            BrakeMessage order = new() { EndCount = 4, Period = unit.Unit.Clock.Period - unit.StartPeriod };
            order.Milliamps[0] = order.Milliamps[3] = 1000;
            order.Milliamps[1] = leftMilliamps;
            order.Milliamps[2] = rightMilliamps;
            unit.Ground.Send(order, Protocol.AllUnits);
            unit.Pass(1);
        }

        // As the ground would read it in the unit's report.
        private static void ExpectBraking(FlyingUnit unit, Reason cause, int leftMicroamps, int rightMicroamps)
        {
            MessageEncoder encoder = new(Examples.Rig);
            encoder.Write(unit.Flight.Report(unit.Unit.Supervisor.StopReason), 1, 0);
            MessageDecoder decoder = new();
            TelemetryMessage report = new();
            Assert.IsTrue(decoder.Open(encoder.Bytes, 0, encoder.Seal()) && decoder.Read(report));
            Assert.AreEqual((int)Reason.None, (int)report.StopReason);
            Assert.AreEqual((int)cause, (int)report.BrakingFor);
            Expect.Near(leftMicroamps, report.Links[0].AmplitudeMicroamps, 1000);
            Expect.Near(rightMicroamps, report.Links[1].AmplitudeMicroamps, 1000);
        }
    }
}
