namespace Firmware.Core.Safety
{
    /// <summary>Where a unit is in a session. A session holds at most one run.</summary>
    public enum UnitState
    {
        /// <summary>No plan.</summary>
        Idle = 0,

        Configured = 1,

        /// <summary>Checked, and waiting for the start.</summary>
        Armed = 2,

        Running = 3,

        /// <summary>Off, with a reason, until a new session begins.</summary>
        Stopped = 4,
    }
}
