using Firmware.Core.Safety;

namespace Firmware.Core.Messages
{
    /// <summary>A unit's report when it has no period of a run to tell of.</summary>
    public sealed class StatusMessage : UnitReport
    {
        /// <summary>Left, then right.</summary>
        public readonly SensorStatus[] Sensors = { new(), new() };

        public int FirmwareVersion;
        public UnitState State;

        /// <summary>Why the unit stopped; before that, why it would refuse to arm.</summary>
        public Reason Reason;

        /// <summary>What commands to this unit must quote.</summary>
        public int Ticket;

        public int PlanBytesReceived;
        public int PlanDigest;
        public bool PhaseLocked;

        /// <summary>Syncs heard in this session, modulo 65,536.</summary>
        public int SyncsHeard;

        /// <summary>The time that four jobs of each period take together. None of them waits, so it measures the processor.</summary>
        public int WorkMicroseconds;

        public StatusMessage()
            : base(MessageType.Status)
        {
        }

        public override void Transfer(Wire wire)
        {
            base.Transfer(wire);
            FirmwareVersion = wire.Unsigned16(FirmwareVersion);
            State = (UnitState)wire.Count((int)State, 0, (int)UnitState.Stopped);
            Reason = (Reason)wire.Unsigned8((int)Reason);
            Ticket = wire.Unsigned16(Ticket);
            PlanBytesReceived = wire.Unsigned16(PlanBytesReceived);
            PlanDigest = wire.Unsigned16(PlanDigest);
            PhaseLocked = wire.Flag(PhaseLocked);
            SyncsHeard = wire.Unsigned16(SyncsHeard);
            WorkMicroseconds = wire.Signed24(WorkMicroseconds);
            Sensors[0].Transfer(wire);
            Sensors[1].Transfer(wire);
        }
    }
}
