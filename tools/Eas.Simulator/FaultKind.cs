using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>One kind of <c>--fault</c>, and how it is put into a unit's device models.</summary>
/// <param name="Set">Switches the fault on (true) or off.</param>
public sealed record FaultKind(string Name, Action<VirtualUnit, bool> Set)
{
    /// <summary>An event, not a state: the unit boots again as soon as the fault's length has passed.</summary>
    public static FaultKind Reset { get; } = new("reset", (unit, on) => unit.Reset(on ? long.MaxValue / 2 : 0));

    public static IReadOnlyList<FaultKind> All { get; } =
    [
        OfSensors("sensor-no-target", SensorFaults.NoTarget),
        OfSensors("sensor-spike", SensorFaults.Spike),
        OfSensors("sensor-frozen", SensorFaults.Frozen),
        OfSensors("sensor-stalled", SensorFaults.Stalled),
        OfSensors("sensor-unplugged", SensorFaults.Unplugged),
        OfSensors("sensor-power-lost", SensorFaults.PowerLost),
        OfSensors("sensor-all-ones", SensorFaults.AllOnes),
        OfSensors("sensor-blocked", SensorFaults.Blocked),
        OfSensors("sensor-offset", SensorFaults.Offset),
        OfSensors("sensor-creep", SensorFaults.Creep),
        OfSensors("sensor-drift", SensorFaults.SlowDrift),
        OfSensors("sensor-mirrored", SensorFaults.Mirrored),
        OfSensors("sensor-wild", SensorFaults.Wild),
        new("i2c-stuck", (unit, on) => unit.Board.Bus.Stuck = on),
        new("radio-silent", (unit, on) => unit.Radio.Silent = on),
        new("radio-garbage", (unit, on) => unit.Radio.Garbling = on),
        new("amplifier-fault", (unit, on) => unit.Board.Amplifier.Faulted = on),
        new("coil-reversed", (unit, on) => unit.Board.Amplifier.CoilReversed = on),
        new("coil-open", (unit, on) => unit.Board.Amplifier.CoilOpen = on),
        new("exception", (unit, on) => unit.Board.Bus.Throws = on),
        new("hang", (unit, on) => unit.Hung = on),
        Reset,
    ];

    private static FaultKind OfSensors(string name, SensorFaults fault) => new(name, (unit, on) =>
    {
        foreach (VirtualSensor sensor in unit.Board.AllSensors)
        {
            sensor.Faults = on ? sensor.Faults | fault : sensor.Faults & ~fault;
        }
    });
}
