namespace Firmware.Core.Messages
{
    /// <summary>What the ground wants. Every sync repeats it, so a lost one costs only a period.</summary>
    public enum SyncCommand
    {
        Wait = 0,
        Run = 1,
        Stop = 2,
    }
}
