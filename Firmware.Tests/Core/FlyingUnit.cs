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
    /// <summary>
    /// Unit 1 between two neighbours, with its ground station, sensors and loop, a period at a time. All is sound until a test
    /// changes a field. Nothing moves: the gaps are what the test says.
    /// </summary>
    internal sealed class FlyingUnit
    {
        /// <summary>When in a period both sensors are read.</summary>
        public const int ReadAtMicroseconds = 10_000;

        public readonly GateStub Gate = new();
        public readonly GroundStub Ground;
        public readonly Unit Unit;

        /// <summary>Change it before <see cref="Configure"/>.</summary>
        public FlightPlan Plan = Examples.Trio();

        /// <summary>By side: the gap, and what the driver reports. Every other reading is 1 mm more, unless the sensor is frozen.</summary>
        public readonly int[] GapsMillimetres = { 400, 430 };
        public readonly RangeStatus[] Statuses = { RangeStatus.Valid, RangeStatus.Valid };
        public readonly bool[] Frozen = new bool[2];

        /// <summary>Whether the loop finds time to read the sensors, and to run the controller.</summary>
        public bool Reads = true;
        public bool Computes = true;

        public bool HearsSyncs = true;
        public SyncCommand Command = SyncCommand.Wait;

        /// <summary>How much later than the reference unit this one finds each sync.</summary>
        public int PhaseErrorMicroseconds;

        public bool AmplifierFault;

        /// <summary>The session's period in which the run starts.</summary>
        public int StartPeriod;

        private const int WindowClosesAtMicroseconds = 80_000;
        private const int PeriodsToLock = 16;

        private readonly int[] _noise = new int[2];

        public FlyingUnit()
            : this(Examples.Settings(1))
        {
        }

        public FlyingUnit(UnitSettings settings)
        {
            Unit = new Unit(settings, 0, Gate);
            Ground = new GroundStub(Unit);
        }

        public Flight Flight => Unit.Flight!;

        /// <summary>Joins the session, takes the plan, and locks the phase.</summary>
        public FlyingUnit Configure()
        {
            Ground.Sync(100, SyncCommand.Wait);
            Ground.SendPlan(Plan, 1, Unit.Session.Ticket);
            Pass(PeriodsToLock);
            return this;
        }

        /// <summary>Orders the unit to arm, and checks that it does, with the gate closed.</summary>
        public FlyingUnit Arm()
        {
            Assert.AreEqual((int)Reason.None, (int)Refusal());
            Ground.Arm();
            ExpectOff(UnitState.Armed, Reason.None);
            return this;
        }

        /// <summary>Orders the start, and goes on until the run's first period has begun.</summary>
        public FlyingUnit Start()
        {
            Command = SyncCommand.Run;
            StartPeriod = Unit.Clock.Period + 2;
            Pass(2);
            return this;
        }

        /// <summary>From switching on to current in the coil.</summary>
        public FlyingUnit Fly()
        {
            Configure().Arm().Start().Pass(2);
            ExpectFlying();
            return this;
        }

        public void Pass(int periods)
        {
            for (int period = 0; period < periods; period++)
            {
                PassOne(0);
            }
        }

        /// <summary>Goes through the present period, and begins the next this late. That sets a time-out to the microsecond.</summary>
        public void PassOne(int lateMicroseconds)
        {
            PhaseClock clock = Unit.Clock;
            Ground.Now = clock.PeriodStart + PhaseClock.SyncArrivalMicroseconds;
            if (HearsSyncs)
            {
                SendSync();
            }

            Ground.Now = clock.PeriodStart + ReadAtMicroseconds;
            for (int side = 0; side < 2 && Reads; side++)
            {
                Read(side);
            }

            Unit.CloseWindow(clock.PeriodStart + WindowClosesAtMicroseconds);
            while (Computes && Unit.Flight != null && Flight.Working)
            {
                Flight.Work();
            }

            Ground.Now = clock.PeriodEnd + lateMicroseconds;
            Unit.BeginPeriod(Ground.Now, AmplifierFault);
        }

        /// <summary>What the unit's status gives as its reason not to arm.</summary>
        public Reason Refusal() => Unit.Interlocks.AgainstArming(Flight.Controller, Ground.Now);

        public void ExpectFlying()
        {
            Assert.AreEqual((int)Reason.None, (int)Unit.Supervisor.StopReason);
            Assert.AreEqual((int)UnitState.Running, (int)Unit.Supervisor.State);
            Assert.IsTrue(Gate.Open);
            Assert.IsFalse(IsSilent());
        }

        /// <summary>The gate is closed and the waveform is silent.</summary>
        public void ExpectOff(UnitState state, Reason reason)
        {
            Assert.AreEqual((int)reason, (int)Unit.Supervisor.StopReason);
            Assert.AreEqual((int)state, (int)Unit.Supervisor.State);
            Assert.IsFalse(Gate.Open);
            Assert.IsTrue(IsSilent());
        }

        /// <summary>The unit has stopped for this reason, and stays off when all is sound again.</summary>
        public void ExpectStopped(Reason reason)
        {
            ExpectOff(UnitState.Stopped, reason);
            int switches = Gate.Switches;
            Mend();
            Ground.Arm();
            Start();
            ExpectOff(UnitState.Stopped, reason);
            Assert.AreEqual(switches, Gate.Switches);
            foreach (Link link in Flight.Controller.Links)
            {
                Assert.AreEqual(0, link.AmplitudeMicroamps);
            }
        }

        /// <summary>The unit names this reason, and neither the order to arm nor the order to start opens the gate.</summary>
        public void ExpectRefusal(Reason reason)
        {
            Assert.AreEqual((int)reason, (int)Refusal());
            Ground.Arm();
            Start();
            ExpectOff(UnitState.Configured, Reason.None);
            Assert.AreEqual(0, Gate.Switches);
            Command = SyncCommand.Wait;
        }

        /// <summary>Takes away every fault that a test has set.</summary>
        public void Mend()
        {
            Statuses[0] = Statuses[1] = RangeStatus.Valid;
            Frozen[0] = Frozen[1] = false;
            Reads = Computes = HearsSyncs = Ground.WellTimed = true;
            AmplifierFault = false;
            PhaseErrorMicroseconds = 0;
        }

        // A sync carries the reference unit's finding for the one before.
        private void SendSync()
        {
            SyncMessage sync = new()
            {
                Period = Unit.Clock.Period,
                Command = Command,
                StartPeriod = StartPeriod,
                ReferenceAge = 1,
                ReferenceOffsetMicroseconds = -PhaseErrorMicroseconds,
            };
            Ground.Send(sync, Protocol.AllUnits);
        }

        private void Read(int side)
        {
            RangeChannel sensor = Unit.Sensors[side];
            _noise[side] = Frozen[side] ? _noise[side] : 1 - _noise[side];
            sensor.Take(Statuses[side], GapsMillimetres[side] - sensor.Settings.MountingMicrometres / 1000 + _noise[side], Ground.Now);
        }

        private bool IsSilent()
        {
            bool silent = true;
            for (int time = 0; time < PhaseClock.PeriodMicroseconds; time += 7000)
            {
                silent &= Unit.Waveform.MicroampsAt(time) == 0;
            }

            return silent;
        }
    }
}
