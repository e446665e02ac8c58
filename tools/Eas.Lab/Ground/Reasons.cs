using System.Text.Json;
using Firmware.Core.Safety;

namespace Eas.Ground;

/// <summary>A unit's reasons as names for scripts, and as words that tell the operator what to do.</summary>
public static class Reasons
{
    /// <summary>"sensor-frozen" and so on; empty for none.</summary>
    public static string Name(Reason reason) =>
        reason == Reason.None ? "" : JsonNamingPolicy.KebabCaseLower.ConvertName(reason.ToString());

    public static string Explain(Reason reason) => reason switch
    {
        Reason.None => "nothing is wrong.",
        Reason.Completed => "the run reached its end.",
        Reason.GroundStop => "the ground station told it to stop.",
        Reason.SyncLost => "it heard no sync for 2 s. Check its radio, and the ground's.",
        Reason.NoPhaseLock => "its clock is not locked to the others'. Check the radio link's loss.",
        Reason.SensorMissing => "it has no sensor that faces its neighbour. Check the order of the units, and the unit's file.",
        Reason.SensorUncalibrated => "a sensor that it needs has no calibration. Run eas calibrate for it.",
        Reason.SensorNoTarget => "a sensor gets no valid range. Check that it faces the neighbour's reflector.",
        Reason.SensorJumped => "a sensor's range jumped and stayed away. Check for something in its beam.",
        Reason.SensorFrozen => "a sensor's range has stopped changing. The unit will restart that sensor.",
        Reason.SensorStalled => "a sensor has stopped making readings. The unit will restart that sensor.",
        Reason.SensorNotAnswering => "a sensor does not answer properly on the I2C bus. Check its cable.",
        Reason.BusStuck => "its I2C bus is stuck. Check the sensors' cables and pull-ups.",
        Reason.AmplifierFault => "its amplifier reports a fault. Check the supply, the coil and the amplifier's status light.",
        Reason.CoilHot =>
            "its coil has used up its heat budget, or may have before the unit restarted. Leave it on to cool for a few minutes.",
        Reason.HeatNotStored => "it cannot write its coil's heat to its flash, so a restart would forget it. Flash it again.",
        Reason.TooClose => "a neighbour is at the minimum gap, or was heading for it. Move the units apart.",
        Reason.TooFar => "a neighbour was moving away too fast to be stopped within 1 m. Take smaller steps, or a narrower goal.",
        Reason.GoalTooClose => "a goal is less than 25 mm above its minimum gap. Choose a wider goal.",
        Reason.SupplyTooLow =>
            "its amplifier lacks the voltage for these tones. Put its supply and coil into the experiment's [hardware].",
        Reason.LoopStalled => "its loop stood still for longer than the enable timer allows.",
        Reason.Overrun => "it could not work out its amplitudes in time. Check that it runs a Release build at 240 MHz.",
        Reason.FirmwareException => "its firmware threw an exception. The unit's USB console shows where.",
        Reason.NeighbourSilent => "it has not heard a neighbour for 6 s. Check that each radio's MY is its unit's number.",
        Reason.PlanInvalid => "it cannot fly this experiment. Flash it with this version's firmware.",
        Reason.ParametersDiffer => "it holds other parameters than the ground station sent. Try again.",
        _ => "it gave a reason that this version does not know. Flash it with this version's firmware.",
    };
}
