namespace Eas.VirtualBoard;

/// <summary>The twin of a range sensor, as the board's wires meet it. Times are true nanoseconds.</summary>
/// <param name="shutdownPin">The ESP32's pin that shuts it down.</param>
public abstract class VirtualSensor(int shutdownPin)
{
    public int ShutdownPin => shutdownPin;

    /// <summary>Faults that last until they are taken away again.</summary>
    public SensorFaults Faults
    {
        get;
        set
        {
            if ((field & ~value).HasFlag(SensorFaults.PowerLost))
            {
                PowerOn();
            }

            field = value;
        }
    }

    /// <summary>Faults that last until a shutdown, like the lock-ups that real sensors show after hours.</summary>
    public SensorFaults LockUp { get; set; }

    private protected SensorFaults Active => Faults | LockUp;

    internal abstract void SetShutdownLevel(long now, bool high);

    internal abstract bool Answers(long now, int address);

    /// <summary>One I2C transfer. The wires are open drain, so what is read must be ANDed into <paramref name="read"/>.</summary>
    internal abstract void Transfer(long now, byte[] write, byte[] read);

    /// <summary>Forgets all that the firmware has set, and any <see cref="LockUp"/>.</summary>
    private protected abstract void PowerOn();
}
