namespace Firmware.Core.Safety
{
    /// <summary>The unit's state, and the one gate that decides whether the amplifier may run.</summary>
    public sealed class Supervisor
    {
        public UnitState State;

        /// <summary>Why the unit is <see cref="UnitState.Stopped"/>. The first reason stays.</summary>
        public Reason StopReason;

        /// <summary>Whether the unit is armed or running, and so listens to no other session.</summary>
        public bool Committed;

        // By row the present state, by column the wanted one. Only a new session leads back to Idle.
        private static readonly bool[][] Allowed =
        {
            //           Idle   Config Armed  Run    Stopped
            new bool[] { true, true, false, false, true },   // Idle
            new bool[] { true, false, true, false, true },   // Configured
            new bool[] { false, false, false, true, true },  // Armed
            new bool[] { false, false, false, false, true }, // Running
            new bool[] { true, false, false, false, false }, // Stopped
        };

        private readonly IGate? _gate;

        public Supervisor()
        {
        }

        public Supervisor(IGate? gate)
        {
            _gate = gate;
        }

        /// <summary>Whether the amplifier may run.</summary>
        public bool GateOpen { get; private set; }

        /// <summary>Changes state if the table allows it. Every change closes the gate.</summary>
        public bool MoveTo(UnitState next)
        {
            if (!Allowed[(int)State][(int)next])
            {
                return false;
            }

            State = next;
            StopReason = Reason.None;
            Committed = next == UnitState.Armed || next == UnitState.Running;
            if (GateOpen)
            {
                GateOpen = false;
                _gate?.Switch(false);
            }

            return true;
        }

        /// <summary>Stops from any state.</summary>
        public void Stop(Reason reason)
        {
            if (MoveTo(UnitState.Stopped))
            {
                StopReason = reason;
            }
        }

        /// <summary>Opens the gate, which only a running unit can do.</summary>
        public void OpenGate()
        {
            if (State == UnitState.Running && !GateOpen)
            {
                GateOpen = true;
                _gate?.Switch(true);
            }
        }
    }
}
