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

        /// <summary>Includes the controller's first stage.</summary>
        CloseWindow,
        ComposeNote,
        FrameNote,
        SendNote,
        ReadSensor,

        /// <summary>Follows a read that found a result, without being chosen.</summary>
        ClearSensor,
        Collect,
        SampleCurrent,

        /// <summary>Long, and only done while idle.</summary>
        StoreCalibration,

        /// <summary>Long, and never done while armed or running.</summary>
        RecoverSensors,

        /// <summary>The same.</summary>
        StoreHeat,

        /// <summary>The controller's first stage. Its later ones are the numbers that follow, so that each is timed by itself.</summary>
        Control,
    }
}
