namespace Firmware.Core.Timing
{
    /// <summary>The bounded pieces of work of which the loop does at most one between two updates of the output.</summary>
    public enum Job
    {
        None,
        BeginPeriod,
        Parse,
        Dispatch,
        Compose,
        Seal,
        Frame,
        Send,
        CloseWindow,
        Control,
        ReadSensor,
        ClearSensor,
        Collect,

        /// <summary>The only long one, and never done while armed or running.</summary>
        RecoverSensors,
    }
}
