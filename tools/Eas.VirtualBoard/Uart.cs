namespace Eas.VirtualBoard;

/// <summary>The ESP32's UART and its driver. Received bytes show up in bursts, once the line has been idle for ten characters.</summary>
public sealed class Uart(Processor processor, int baud)
{
    private const int FifoBytes = 128;
    private const int HandOverBytes = 120;
    private const int IdleCharacters = 10;

    private readonly List<(long VisibleAt, byte[] Bytes)> _bursts = [];
    private readonly Queue<byte> _ring = new();
    private int _capacity;
    private long _nextVisibleAt = long.MaxValue;
    private long _sendingUntil;

    /// <summary>The bytes that the firmware wrote, with the time at which the last has left the pin.</summary>
    public event Action<long, byte[]>? Sent;

    /// <summary>The time of one character from the radio: eight bits, with a start and a stop bit.</summary>
    public long CharacterTime { get; } = 10 * Nanoseconds.Second / baud;

    /// <summary>The time of one character to the radio, with the stop bits that the firmware chose.</summary>
    public long SentCharacterTime => (9 + StopBits) * Nanoseconds.Second / baud;

    internal int StopBits { get; set; } = 1;

    internal int EventThreshold { get; set; } = 1;

    /// <summary>Bytes on the receive pin, without a pause, of which the last ends at <paramref name="endsAt"/>.</summary>
    public void Receive(long endsAt, byte[] bytes)
    {
        long startsAt = endsAt - (bytes.Length * CharacterTime);
        if (_bursts.Count > 0 && _bursts[^1].VisibleAt > startsAt)
        {
            bytes = [.. _bursts[^1].Bytes, .. bytes];
            _bursts.RemoveAt(_bursts.Count - 1);
        }

        for (; bytes.Length > HandOverBytes; bytes = bytes[HandOverBytes..])
        {
            _bursts.Add((endsAt - ((bytes.Length - HandOverBytes) * CharacterTime), bytes[..HandOverBytes]));
        }

        // The driver counts the idle time in characters of the port's own format.
        _bursts.Add((endsAt + (IdleCharacters * SentCharacterTime), bytes));
        _nextVisibleAt = _bursts[0].VisibleAt;
    }

    /// <summary>Moves what has arrived by <paramref name="time"/> into the ring. That needs no running program.</summary>
    public void CatchUp(long time)
    {
        while (_nextVisibleAt <= time)
        {
            // A full ring drops bytes without a word.
            foreach (byte value in _bursts[0].Bytes.AsSpan(0, Math.Min(_bursts[0].Bytes.Length, _capacity - _ring.Count)))
            {
                _ring.Enqueue(value);
            }

            _bursts.RemoveAt(0);
            _nextVisibleAt = _bursts.Count > 0 ? _bursts[0].VisibleAt : long.MaxValue;
            if (_ring.Count >= EventThreshold)
            {
                processor.Work(Costs.SerialEvent);
                processor.Allocate(Costs.SerialEventBytes);
            }
        }
    }

    internal void Open(int capacity)
    {
        CatchUp(processor.Now);
        _capacity = capacity;
    }

    internal void Close()
    {
        _capacity = 0;
        _ring.Clear();
        EventThreshold = 1;
    }

    internal int Waiting()
    {
        if (_nextVisibleAt <= processor.Now)
        {
            CatchUp(processor.Now);
        }

        return _ring.Count;
    }

    // The real call waits for the whole count, by default for ever.
    internal int Read(Span<byte> buffer)
    {
        if (buffer.Length > Waiting())
        {
            throw new ProgramEndedException();
        }

        foreach (ref byte value in buffer)
        {
            value = _ring.Dequeue();
        }

        return buffer.Length;
    }

    // What does not fit the FIFO holds the program until it does, and until the next tick.
    internal int Write(ReadOnlySpan<byte> bytes)
    {
        _sendingUntil = Math.Max(_sendingUntil, processor.Now) + (bytes.Length * SentCharacterTime);
        long fitsAt = _sendingUntil - (FifoBytes * SentCharacterTime);
        if (fitsAt > processor.Now)
        {
            processor.WaitUntil(((fitsAt / Costs.Tick) + 1) * Costs.Tick);
        }

        if (_capacity > 0)
        {
            Sent?.Invoke(_sendingUntil, bytes.ToArray());
        }

        return bytes.Length;
    }
}
