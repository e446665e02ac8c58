using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>XBee API frames over a port, through the firmware's own parser and writer.</summary>
public sealed class XBeeLink(IRadioPort port, ApiMode mode)
{
    private readonly FrameParser parser = new(mode, Protocol.LongestFrame);
    private readonly FrameWriter writer = new(mode, Protocol.LongestFrame);
    private readonly byte[] chunk = new byte[FrameParser.ChunkLength];

    public long NowMicroseconds => port.NowMicroseconds;

    internal bool IsRealTime => port.IsRealTime;

    /// <summary>The sessions that have spoken through this radio. A unit may still answer to an earlier one.</summary>
    internal HashSet<int> Sessions { get; } = [];

    /// <summary>Sends a frame's type and data to the radio itself.</summary>
    public void SendFrame(byte[] frame)
    {
        writer.Begin(frame, frame.Length);
        Finish();
    }

    public void Transmit(int address, byte[] payload, int length)
    {
        writer.BeginTransmit(address, payload, length);
        Finish();
    }

    /// <summary>The next frame's type and data, valid until the next call; empty once the time is up.</summary>
    public ArraySegment<byte> Receive(long untilMicroseconds)
    {
        while (!parser.Parse(int.MaxValue))
        {
            // The time is checked first so that a flood of bytes cannot hold up the next sync.
            int count = port.NowMicroseconds < untilMicroseconds ? port.Read(chunk, untilMicroseconds) : 0;
            if (count == 0)
            {
                return ArraySegment<byte>.Empty;
            }

            parser.Append(chunk, 0, count);
        }

        return new ArraySegment<byte>(parser.Frame, 0, parser.FrameLength);
    }

    private void Finish()
    {
        writer.Continue(int.MaxValue);
        port.Write(writer.Bytes.AsSpan(0, writer.Length));
    }
}
