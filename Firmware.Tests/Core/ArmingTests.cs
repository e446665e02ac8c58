using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    /// <summary>The reasons for which a unit refuses to arm, each with the nearest case in which it arms.</summary>
    [TestClass]
    public class ArmingTests
    {
        [TestMethod]
        public void AnAmplifierFaultRefusesWhileItLasts()
        {
            FlyingUnit unit = new() { AmplifierFault = true };
            unit.Configure().ExpectRefusal(Reason.AmplifierFault);
            unit.Mend();
            unit.Pass(1);
            unit.Arm();
        }

        [TestMethod]
        [DataRow(79, (int)Reason.None)]
        [DataRow(80, (int)Reason.CoilHot)]
        public void TheCoilMustBeCool(int percent, int reason)
        {
            FlyingUnit unit = new FlyingUnit().Configure();
            unit.Unit.Heat.Restore(percent);
            unit.Unit.Heat.Memory.Stored(100);
            ExpectAnswer(unit, reason);
        }

        [TestMethod]
        public void AUnitArmsOnlyOnceTheFlashHoldsTheRunsHeat()
        {
            FlyingUnit unit = new FlyingUnit().Configure();
            HeatMemory memory = unit.Unit.Heat.Memory;
            unit.Unit.Heat.Restore(0);
            unit.ExpectRefusal(Reason.None);
            memory.Stored(memory.Pending);
            unit.Arm();
        }

        [TestMethod]
        public void AFailedWriteOfTheHeatRefusesUntilTheNextSession()
        {
            FlyingUnit unit = new FlyingUnit().Configure();
            HeatMemory memory = unit.Unit.Heat.Memory;
            unit.Unit.Heat.Restore(0);
            unit.Ground.Arm();
            memory.Stored(memory.Pending - 1);
            unit.ExpectRefusal(Reason.HeatNotStored);

            unit.Ground.Session++;
            unit.Ground.Now += 1_000_000;
            Assert.AreEqual((int)Reason.None, (int)unit.Configure().Refusal());
        }

        [TestMethod]
        [DataRow(275_000, (int)Reason.None)]
        [DataRow(274_999, (int)Reason.GoalTooClose)]
        public void EveryGoalMustBe25MillimetresAboveTheMinimumGap(int goalMicrometres, int reason)
        {
            for (int link = 0; link < 2; link++)
            {
                FlyingUnit unit = new();
                unit.Plan.Links[link].GoalMicrometres = goalMicrometres;
                ExpectAnswer(unit.Configure(), reason);
            }
        }

        [TestMethod]
        [DataRow(0, (int)Reason.None)]
        [DataRow(-1, (int)Reason.TooClose)]
        public void BothGapsMustBe25MillimetresAboveTheMinimumGap(int offsetMicrometres, int reason)
        {
            for (int side = 0; side < 2; side++)
            {
                FlyingUnit unit = new();
                unit.GapsMillimetres[side] = 275;
                unit.Unit.Sensors[side].Settings.OffsetMicrometres = offsetMicrometres;

                // The average of a window with one reading, repeated, is that reading.
                unit.Configure().Frozen[side] = true;
                unit.Pass(1);
                ExpectAnswer(unit, reason);
            }
        }

        // 2.35 A through 16 Ω and 71 mH at 20 Hz takes 43.047 V.
        [TestMethod]
        [DataRow(43_047, (int)Reason.None)]
        [DataRow(43_046, (int)Reason.SupplyTooLow)]
        public void TheSupplyMustDriveTheHigherToneAtTheCurrentLimit(int millivolts, int reason)
        {
            for (int higher = 0; higher < 2; higher++)
            {
                FlyingUnit unit = WithSupply(millivolts);
                unit.Plan.Links[higher].Harmonic = 2;
                unit.Plan.Links[1 - higher].Harmonic = 1;
                ExpectAnswer(unit.Configure(), reason);
            }
        }

        // 1 A takes 18.318 V. The other end's 2 A are not this unit's concern.
        [TestMethod]
        [DataRow(18_318, (int)Reason.None)]
        [DataRow(18_317, (int)Reason.SupplyTooLow)]
        public void InOpenLoopTheSupplyNeedOnlyDriveTheUnitsOwnAmplitude(int millivolts, int reason)
        {
            for (int place = 0; place < 2; place++)
            {
                FlyingUnit unit = WithSupply(millivolts);
                unit.Plan = Examples.Pair(1 + place, 2 - place);
                unit.Plan.Law = ControlLaw.OpenLoop;
                unit.Plan.Links[0].LeftAmplitudeMicroamps = place == 0 ? 1_000_000 : 2_000_000;
                unit.Plan.Links[0].RightAmplitudeMicroamps = place == 0 ? 2_000_000 : -1_000_000;
                ExpectAnswer(unit.Configure(), reason);
            }
        }

        // Leaving a top at a slope of 600 /s takes 42.6 − 16 Ω. Arriving at 100 /s takes 7.1 + 16 Ω, and at 200 /s 14.2 + 16 Ω.
        [TestMethod]
        [DataRow(10_000, 62_510, (int)Reason.None)]
        [DataRow(10_000, 62_509, (int)Reason.SupplyTooLow)]
        [DataRow(20_000, 70_970, (int)Reason.None)]
        [DataRow(20_000, 70_969, (int)Reason.SupplyTooLow)]
        public void TheSupplyMustDriveBothEndsOfAFlatTopsCrossing(int endSlopeHundredths, int millivolts, int reason)
        {
            FlyingUnit unit = WithSupply(millivolts);
            unit.Plan = Examples.Pair(1, 2);
            unit.Plan.Links[0].StartSlopeHundredths = 60_000;
            unit.Plan.Links[0].EndSlopeHundredths = endSlopeHundredths;
            ExpectAnswer(unit.Configure(), reason);
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(1)]
        public void ANeededSensorMustBeFitted(int side)
        {
            UnitSettings settings = Examples.Settings(1);
            settings.Sensors[side].ShutdownPin = UnitSettings.NoPin;
            new FlyingUnit(settings).Configure().ExpectRefusal(Reason.SensorMissing);
            new FlyingUnit(settings) { Plan = Examples.Pair(1 + side, 2 - side) }.Configure().Arm();
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(1)]
        public void ANeededSensorMustBeCalibrated(int side)
        {
            UnitSettings settings = Examples.Settings(1);
            settings.Sensors[side].Calibrated = false;
            new FlyingUnit(settings).Configure().ExpectRefusal(Reason.SensorUncalibrated);
            new FlyingUnit(settings) { Plan = Examples.Pair(1 + side, 2 - side) }.Configure().Arm();

            // A sensor that does not work cannot be calibrated, so that is said first.
            FlyingUnit blind = new(settings);
            blind.Statuses[side] = RangeStatus.NoTarget;
            blind.Configure().ExpectRefusal(Reason.SensorNoTarget);
        }

        [TestMethod]
        [DataRow((int)RangeStatus.NoTarget, (int)Reason.SensorNoTarget)]
        [DataRow((int)RangeStatus.Garbled, (int)Reason.SensorNotAnswering)]
        [DataRow((int)RangeStatus.NotReady, (int)Reason.SensorStalled)]
        [DataRow((int)RangeStatus.NotAnswering, (int)Reason.SensorNotAnswering)]
        [DataRow((int)RangeStatus.BusStuck, (int)Reason.BusStuck)]
        public void BothSensorsMustHaveWorkedWithin400Milliseconds(int status, int reason)
        {
            for (int side = 0; side < 2; side++)
            {
                for (int beyond = 0; beyond < 2; beyond++)
                {
                    FlyingUnit unit = new FlyingUnit().Configure();
                    unit.Statuses[side] = (RangeStatus)status;
                    unit.Pass(2);
                    unit.PassOne(FlyingUnit.ReadAtMicroseconds + beyond);
                    ExpectAnswer(unit, beyond * reason);
                }
            }
        }

        [TestMethod]
        public void ASensorWhoseReadingHasNeverChangedRefuses()
        {
            FlyingUnit unit = new();
            unit.Frozen[0] = true;
            unit.Configure().ExpectRefusal(Reason.SensorFrozen);
            unit.Mend();
            unit.Pass(1);
            unit.Arm();
        }

        [TestMethod]
        public void AJumpRefusesUntilItsFourthReading()
        {
            FlyingUnit unit = new FlyingUnit().Configure();
            unit.GapsMillimetres[1] += 200;
            unit.Pass(2);
            unit.PassOne(FlyingUnit.ReadAtMicroseconds + 1);
            unit.ExpectRefusal(Reason.SensorJumped);
            unit.Arm();
        }

        [TestMethod]
        [DataRow(299, (int)Reason.None)]
        [DataRow(300, (int)Reason.NoPhaseLock)]
        public void ThePhaseMustAgreeWithTheReferenceUnits(int errorMicroseconds, int reason) =>
            ExpectAnswer(new FlyingUnit { PhaseErrorMicroseconds = errorMicroseconds }.Configure(), reason);

        [TestMethod]
        public void AnOrderForAnotherPlanStopsTheUnit()
        {
            FlyingUnit unit = new FlyingUnit().Configure();
            unit.Unit.Arm(unit.Unit.PlanReceiver.Digest ^ 1, unit.Ground.Now);
            unit.ExpectStopped(Reason.ParametersDiffer);
        }

        [TestMethod]
        public void APlanThatIsDamagedOrHasNoPlaceForTheUnitStopsIt()
        {
            FlyingUnit left = new() { Plan = Examples.Pair(2, 3) };
            left.Configure().Ground.Arm();
            left.Start().ExpectOff(UnitState.Stopped, Reason.PlanInvalid);

            FlyingUnit damaged = new();
            damaged.Unit.Configure(null, 0);
            damaged.ExpectOff(UnitState.Stopped, Reason.PlanInvalid);
        }

        [TestMethod]
        public void AUnitWithoutAPlanDoesNotArmAndJudgesNoSensor()
        {
            FlyingUnit unit = new() { Reads = false };
            unit.Ground.Sync(100, SyncCommand.Wait);
            Assert.AreEqual((int)Reason.NoPhaseLock, (int)unit.Unit.Interlocks.AgainstArming(null, unit.Ground.Now));
            unit.Pass(16);
            Assert.AreEqual((int)Reason.None, (int)unit.Unit.Interlocks.AgainstArming(null, unit.Ground.Now));
            unit.Ground.Arm();
            unit.Start().ExpectOff(UnitState.Idle, Reason.None);
        }

        [TestMethod]
        public void AFlyingUnitIgnoresOrdersToArm()
        {
            FlyingUnit unit = new FlyingUnit().Fly();
            unit.Unit.Arm(unit.Unit.PlanReceiver.Digest ^ 1, unit.Ground.Now);
            unit.ExpectFlying();
        }

        private static FlyingUnit WithSupply(int millivolts)
        {
            UnitSettings settings = Examples.Settings(1);
            settings.SupplyMillivolts = millivolts;
            return new FlyingUnit(settings);
        }

        private static void ExpectAnswer(FlyingUnit unit, int reason)
        {
            if (reason == (int)Reason.None)
            {
                unit.Arm();
            }
            else
            {
                unit.ExpectRefusal((Reason)reason);
            }
        }
    }
}
