namespace Firmware.Core.Safety
{
    /// <summary>Why a unit stopped or refuses to arm. The numbers go over the air.</summary>
    public enum Reason
    {
        None = 0,
        Completed = 1,
        GroundStop = 2,
        SyncLost = 3,
        NoPhaseLock = 4,
        SensorMissing = 5,
        SensorUncalibrated = 6,
        SensorNoTarget = 7,
        SensorJumped = 8,
        SensorFrozen = 9,
        SensorStalled = 10,
        SensorNotAnswering = 11,
        BusStuck = 12,
        AmplifierFault = 13,
        CoilHot = 14,
        TooClose = 15,
        GoalTooClose = 16,
        LoopStalled = 17,
        Overrun = 18,
        FirmwareException = 19,
        PlanInvalid = 20,
        ParametersDiffer = 21,
        NeighbourSilent = 22,
        SupplyTooLow = 23,
        HeatNotStored = 24,
        TooFar = 25,
    }
}
