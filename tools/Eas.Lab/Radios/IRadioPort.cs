namespace Eas.Ground;

/// <summary>The byte stream to the ground's XBee, with the clock that goes with it: real, or simulated.</summary>
public interface IRadioPort
{
    long NowMicroseconds { get; }

    /// <summary>False for a clock that moves only while the port is read, so that the ground may take its time.</summary>
    bool IsRealTime => true;

    /// <exception cref="RadioLostException">The port is gone.</exception>
    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Waits for bytes and returns their count, or 0 once the clock has reached <paramref name="untilMicroseconds"/>.</summary>
    /// <exception cref="RadioLostException">The port is gone.</exception>
    int Read(Span<byte> buffer, long untilMicroseconds);
}
