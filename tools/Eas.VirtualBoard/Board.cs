using System.Runtime.CompilerServices;
using nanoFramework.Hardware.Esp32;

namespace Eas.VirtualBoard;

/// <summary>One unit's electronics, as the firmware meets them through the types in Api.</summary>
public sealed class Board
{
    [ThreadStatic]
    private static Board? _running;

    public Board(Wiring wiring, Processor processor, Amplifier amplifier, IReadOnlyList<VirtualSensor> sensors)
    {
        Wiring = wiring;
        Processor = processor;
        Amplifier = amplifier;
        AllSensors = sensors;
        Sensors = [.. sensors.OfType<RangeSensor>()];
        Uart = new Uart(processor, wiring.RadioBaud);
        Bus = new I2cBus(this);
    }

    /// <summary>At each state of <see cref="Files"/> that a power cut could leave.</summary>
    public event Action? FilesChanged;

    public Wiring Wiring { get; }

    public Processor Processor { get; }

    public Amplifier Amplifier { get; }

    public IReadOnlyList<VirtualSensor> AllSensors { get; }

    /// <summary>Those of <see cref="AllSensors"/> that are a VL53L0X.</summary>
    public IReadOnlyList<RangeSensor> Sensors { get; }

    public Uart Uart { get; }

    public I2cBus Bus { get; }

    /// <summary>The flash file system, which a reset leaves alone.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>A write fails beyond this, as on a flash that is full.</summary>
    public int LongestFileBytes { get; set; } = int.MaxValue;

    /// <summary>Null where none is fitted.</summary>
    public CurrentSensor? CurrentSensor { get; init; }

    public List<string> ConsoleLines { get; } = [];

    internal Dictionary<DeviceFunction, int> PinFunctions { get; } = [];

    /// <summary>Makes this the board that firmware on this thread runs on.</summary>
    public void Activate()
    {
        Runtime.TakeUnpaid();
        _running = this;
    }

    /// <summary>Pays for the firmware's work since its last call into the board.</summary>
    public void Settle() => Processor.Pay(0);

    /// <summary>Resets the ESP32 alone. Its pins let go; the sensors keep their power, their address and their state.</summary>
    public void Reset()
    {
        Processor.Reset();
        PinFunctions.Clear();
        Uart.Close();
        Amplifier.SetEnable(Processor.Now, false);
        Amplifier.SetHeartbeat(Processor.Now, false);
        Amplifier.SetDuty(Processor.Now, 0);
        foreach (VirtualSensor sensor in AllSensors)
        {
            sensor.SetShutdownLevel(Processor.Now, true);
        }
    }

    /// <summary>The running board, once it has paid for the firmware's work so far and for this call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Board Enter(int cost)
    {
        Board board = _running ?? throw new InvalidOperationException("Firmware ran without a virtual board.");
        board.Processor.Pay(cost);
        return board;
    }

    internal void ChangeFile(string path, byte[] bytes)
    {
        Files[path] = bytes;
        FilesChanged?.Invoke();
    }

    internal bool Routes(DeviceFunction function, int pin) => PinFunctions.TryGetValue(function, out int routed) && routed == pin;

    internal bool ReadPin(int pin) => pin == Wiring.FaultPin && Amplifier.Faulted == Wiring.FaultActiveHigh;

    internal void DrivePin(int pin, bool high)
    {
        if (pin == Wiring.HeartbeatPin)
        {
            Amplifier.SetHeartbeat(Processor.Now, high);
        }
        else if (pin == Wiring.EnablePin)
        {
            Amplifier.SetEnable(Processor.Now, high);
        }
        else
        {
            AllSensors.FirstOrDefault(sensor => sensor.ShutdownPin == pin)?.SetShutdownLevel(Processor.Now, high);
        }
    }
}
