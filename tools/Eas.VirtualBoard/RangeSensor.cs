namespace Eas.VirtualBoard;

/// <summary>A VL53L0X as its registers show it, ranging on a clock of its own.</summary>
/// <param name="shutdownPin">The ESP32's pin that XSHUT is wired to.</param>
/// <param name="readingTime">The time of one measurement.</param>
/// <param name="measure">What a measurement centred on a time gives, in metres, noise and bias included; null for no target.</param>
public sealed class RangeSensor(int shutdownPin, long readingTime, Func<long, double?> measure) : VirtualSensor(shutdownPin)
{
    private const int DefaultAddress = 0x29;
    private const int NewSampleInterrupt = 4;
    private const int StatusComplete = 11;
    private const int StatusNoTarget = 4;
    private const int StatusPhase = 6;
    private const int NoTargetMillimetres = 8190;
    private const int SpikeMillimetres = 150;
    private const long BootTime = 1200 * Nanoseconds.Microsecond;
    private const long Never = long.MaxValue;

    private readonly byte[] _registers = NewRegisters();
    private long _awakeAt;
    private long _nextResultAt = Never;
    private long _results;

    private ref byte this[SensorRegister register] => ref _registers[(int)register];

    internal override void SetShutdownLevel(long now, bool high)
    {
        if (!high)
        {
            PowerOn();
            _awakeAt = Never;
        }
        else if (_awakeAt == Never)
        {
            _awakeAt = now + BootTime;
        }
    }

    internal override bool Answers(long now, int address) =>
        now >= _awakeAt && (Active & (SensorFaults.Unplugged | SensorFaults.PowerLost)) == 0 && address == this[SensorRegister.Address];

    /// <summary>The first byte written is a register's index; the rest, and all that is read, follow it. Reads are ANDed in.</summary>
    internal override void Transfer(long now, byte[] write, byte[] read)
    {
        CatchUp(now);
        int index = write[0];
        foreach (byte value in write.AsSpan(1))
        {
            Write(now, (SensorRegister)(index++ & 0xFF), value);
        }

        if (!Active.HasFlag(SensorFaults.AllOnes))
        {
            foreach (ref byte value in read.AsSpan())
            {
                value &= this[SensorRegister.Page] == 0 ? _registers[index++ & 0xFF] : (byte)0;
            }
        }
    }

    private static byte[] NewRegisters()
    {
        byte[] registers = new byte[256];
        registers[(int)SensorRegister.Address] = DefaultAddress;
        registers[(int)SensorRegister.ModelId] = 0xEE;
        return registers;
    }

    private protected override void PowerOn()
    {
        NewRegisters().CopyTo(_registers, 0);
        _nextResultAt = Never;
        LockUp = SensorFaults.None;
    }

    private void Write(long now, SensorRegister register, byte value)
    {
        if (this[SensorRegister.Page] != 0 && register != SensorRegister.Page)
        {
            return;
        }

        this[register] = value;
        if (register == SensorRegister.Start)
        {
            _nextResultAt = (value & 3) == 0 ? Never : now + readingTime;
        }
        else if (register == SensorRegister.InterruptClear && (value & 1) != 0)
        {
            this[SensorRegister.InterruptStatus] = 0;
        }
    }

    // There is no queue: only the newest finished measurement can be read.
    private void CatchUp(long now)
    {
        if (now < _nextResultAt)
        {
            return;
        }

        long finishedAt = now - ((now - _nextResultAt) % readingTime);
        bool continuous = (this[SensorRegister.Start] & 2) != 0;
        _nextResultAt = continuous ? finishedAt + readingTime : Never;
        if (Active.HasFlag(SensorFaults.Stalled))
        {
            return;
        }

        if (this[SensorRegister.InterruptSource] == NewSampleInterrupt)
        {
            this[SensorRegister.InterruptStatus] = NewSampleInterrupt;
        }

        if (!Active.HasFlag(SensorFaults.Frozen) || this[SensorRegister.RangeStatus] == 0)
        {
            (int status, int millimetres) = Result(measure(finishedAt - (readingTime / 2)));
            this[SensorRegister.RangeStatus] = (byte)((status << 3) | 1);
            this[SensorRegister.RangeHigh] = (byte)(millimetres >> 8);
            this[SensorRegister.RangeLow] = (byte)millimetres;
        }
    }

    private (int Status, int Millimetres) Result(double? metres)
    {
        if (metres is null)
        {
            return (StatusNoTarget, NoTargetMillimetres);
        }

        int millimetres = Math.Max(0, (int)Math.Round(metres.Value * 1000));
        if (!Active.HasFlag(SensorFaults.NoTarget))
        {
            return (StatusComplete, millimetres + (Active.HasFlag(SensorFaults.Spike) ? SpikeMillimetres : 0));
        }

        return (_results++ % 3) switch
        {
            0 => (StatusNoTarget, NoTargetMillimetres),
            1 => (StatusPhase, millimetres + 30),
            _ => (StatusComplete, NoTargetMillimetres),
        };
    }
}
