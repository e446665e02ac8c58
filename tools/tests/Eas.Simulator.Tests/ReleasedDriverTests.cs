using System.Device.Gpio;
using Eas.VirtualBoard;
using Firmware.Core;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Firmware.Drivers;
using Amplifier = Firmware.Drivers.Amplifier;

#pragma warning disable CS0618 // These members are kept for programs written for an earlier release.

namespace Eas.Simulator.Tests;

public sealed class ReleasedDriverTests
{
    private readonly Board board;
    private readonly UnitSettings settings;

    public ReleasedDriverTests()
    {
        VirtualUnit unit = new Flown(Flown.Short("paper-3", 1)).Rig.Unit(1);
        (board, settings) = (unit.Board, unit.Description.ToSettings());
    }

    [Fact]
    public void DriveCanCloseTheGateButNotOpenIt()
    {
        board.Activate();
        var amplifier = new Amplifier(settings, new GpioController());
        var supervisor = new Supervisor(amplifier);
        Assert.False(Runs(amplifier, gateOpen: true));

        Array.ForEach([UnitState.Configured, UnitState.Armed, UnitState.Running], state => supervisor.MoveTo(state));
        supervisor.OpenGate();
        Assert.True(Runs(amplifier, gateOpen: true));
        Assert.False(Runs(amplifier, gateOpen: false));
        Assert.False(Runs(amplifier, gateOpen: true));
    }

    [Fact]
    public void ASensorIsStillReadWithTwoArguments()
    {
        board.Activate();
        var unit = new Unit(settings, 0);
        var bus = new SensorBus(settings, new GpioController(), unit.Sensors);
        Func<int, long, bool> read = bus.Read;
        board.Bus.Stuck = true;
        Assert.False(read((int)Side.Right, 0));
        Assert.Equal([false, true], unit.Sensors.Select(sensor => sensor.IsStuck()));
    }

    // Closing gets 10 ms, far less than the enable timer lasts, so only the enable pin can stop the amplifier.
    private bool Runs(Amplifier amplifier, bool gateOpen)
    {
        for (long end = board.Processor.Now + ((gateOpen ? 100 : 10) * Nanoseconds.Millisecond); board.Processor.Now < end;)
        {
            amplifier.Drive(gateOpen, 1_000_000, board.Processor.LocalMicroseconds);
            long from = board.Processor.Now;
            board.Amplifier.Step(from);
            board.Processor.WaitUntil(from + Nanoseconds.Millisecond);
        }

        return board.Amplifier.Running;
    }
}
