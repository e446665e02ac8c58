namespace Firmware.Core.Messages
{
    /// <summary>The second byte of a message. Types from 16 up come from a unit.</summary>
    public enum MessageType
    {
        Sync = 1,
        Plan = 2,
        Arm = 3,
        Goal = 4,
        Calibrate = 5,
        Neighbour = 6,
        Recall = 7,
        Describe = 8,
        Force = 9,
        Brake = 10,
        Status = 16,
        Telemetry = 17,
        Readings = 18,
        Bench = 19,
        Inputs = 20,
        Description = 21,
    }
}
