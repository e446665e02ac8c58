using Firmware.Core;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using nanoFramework.TestFramework;

namespace Firmware.Tests.Core
{
    [TestClass]
    public class InboxTests
    {
        [TestMethod]
        public void AFrameThatOnlySeemsToEndIsParsedAfterAll()
        {
            // The session number needs an escape, so without its last byte the frame is as long as its length says.
            GroundStub ground = new() { Session = 0x2211 };
            ground.Sync(100, SyncCommand.Wait);
            byte[] frame = ground.Frame(new SyncMessage { Period = 102 }, Protocol.AllUnits);
            Assert.AreEqual(frame[2] + 5, frame.Length);

            ground.Deliver(Bytes.Resized(frame, frame.Length - 1));
            Assert.AreEqual(100, ground.Unit.Session.SyncPeriod);
            ground.Deliver(new[] { frame[frame.Length - 1] });
            Assert.AreEqual(102, ground.Unit.Session.SyncPeriod);
        }

        [TestMethod]
        public void AUnitIsConfiguredArmedStartedAndStopped()
        {
            GroundStub ground = new();
            ground.Prepare();
            AssertState(UnitState.Configured, ground);
            ground.Arm();
            AssertState(UnitState.Armed, ground);
            ground.Sync(101, SyncCommand.Run);
            Assert.AreEqual(111, ground.Unit.Flight!.StartPeriod);
            ground.Sync(102, SyncCommand.Stop);
            Assert.IsTrue(ground.Unit.Supervisor.StopReason == Reason.GroundStop);
        }

        [TestMethod]
        public void AUnitThatIsBusyAtEverySyncJoinsAtTheSixth()
        {
            GroundStub ground = new() { WellTimed = false };
            for (int period = 100; period <= 105; period++)
            {
                Assert.AreEqual(0, ground.Unit.Session.SyncsHeard);
                ground.Sync(period, SyncCommand.Wait);
            }

            Assert.AreEqual(105, ground.Unit.Clock.Period);
        }

        [TestMethod]
        public void AnotherRigOrVersionChangesNothing()
        {
            GroundStub ground = new() { Rig = Examples.Rig + 1 };
            ground.Sync(100, SyncCommand.Stop);
            ground.Rig = Examples.Rig;
            ground.Version++;
            ground.Sync(101, SyncCommand.Stop);
            AssertState(UnitState.Idle, ground);
            Assert.AreEqual(0, ground.Unit.Session.SyncsHeard);
            Assert.AreEqual(ground.Now, ground.Inbox.ForeignVersionAt);
        }

        [TestMethod]
        public void AnArmedUnitIgnoresOldSyncsAndOtherSessions()
        {
            GroundStub ground = new();
            ground.Prepare();
            ground.Arm();
            ground.Sync(100, SyncCommand.Run);
            ground.Sync(99, SyncCommand.Stop);
            ground.Session++;
            ground.Now += 2 * Session.LapseMicroseconds;
            ground.Sync(200, SyncCommand.Run);
            ground.Sync(201, SyncCommand.Stop);
            AssertState(UnitState.Armed, ground);
            Assert.AreEqual(Flight.NotStarted, ground.Unit.Flight!.StartPeriod);
        }

        [TestMethod]
        public void AnotherSessionIsJoinedOnlyOnceTheFirstHasLapsed()
        {
            GroundStub ground = new();
            ground.Prepare();
            ground.Session++;
            ground.Sync(5, SyncCommand.Wait);
            ground.Arm();
            AssertState(UnitState.Configured, ground);
            ground.Now += 2 * Session.LapseMicroseconds;
            ground.Sync(6, SyncCommand.Run);
            AssertState(UnitState.Idle, ground);
            Assert.IsTrue(ground.Unit.Flight == null && ground.Unit.Session.Number == ground.Session);
        }

        [TestMethod]
        public void ACommandNeedsTheUnitsNumberAndTicket()
        {
            GroundStub ground = new();
            ground.Sync(99, SyncCommand.Wait);
            int ticket = ground.Unit.Session.Ticket;
            ground.SendPlan(Examples.Trio(), 1, ticket ^ 1);
            ground.SendPlan(Examples.Trio(), 2, ticket);
            Assert.AreEqual(0, ground.Unit.PlanReceiver.BytesReceived);
            ground.Prepare();
            ground.Send(new ArmMessage { Ticket = ticket ^ 1, PlanDigest = ground.Unit.PlanReceiver.Digest }, 1);
            AssertState(UnitState.Configured, ground);
        }

        [TestMethod]
        public void ArmingNeedsPhaseLockAndTheSamePlan()
        {
            GroundStub ground = new();
            ground.Prepare();
            ground.Unit.Clock.Locked = false;
            ground.Arm();
            AssertState(UnitState.Configured, ground);
            int otherDigest = ground.Unit.PlanReceiver.Digest ^ 1;
            ground.Send(new ArmMessage { Ticket = ground.Unit.Session.Ticket, PlanDigest = otherDigest }, 1);
            Assert.IsTrue(ground.Unit.Supervisor.StopReason == Reason.ParametersDiffer);
        }

        private static void AssertState(UnitState expected, GroundStub ground) =>
            Assert.AreEqual((int)expected, (int)ground.Unit.Supervisor.State);
    }
}
