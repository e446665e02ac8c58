using Eas.Ground;
using Eas.VirtualBoard;
using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Simulator;

/// <summary>An 802.15.4 XBee in API mode, between its host's serial line and the <see cref="Ether"/>.</summary>
public sealed class VirtualXBee
{
    private const byte SignalStrength = 45;
    private const byte BroadcastOption = 2;
    private const int OutsideAddress = 0x7777;
    private const long RemoteAnswerTime = 10 * Nanoseconds.Millisecond;

    private readonly Ether ether;
    private readonly long characterTime;
    private readonly Action<long, byte[]> output;
    private readonly Noise noise;
    private FrameParser parser;
    private FrameWriter writer;
    private long lineFreeAt;

    internal VirtualXBee(Ether ether, int address, ApiMode mode, long characterTime, Action<long, byte[]> output, Noise noise)
    {
        this.ether = ether;
        this.characterTime = characterTime;
        this.output = output;
        this.noise = noise;
        Settings = new XBeeSettings(address, mode, characterTime);
        parser = new FrameParser(mode, Protocol.LongestFrame);
        writer = new FrameWriter(mode, Protocol.LongestFrame);
    }

    /// <summary>The MY setting.</summary>
    public int Address => Settings["MY"];

    public XBeeSettings Settings { get; }

    /// <summary>Neither sends nor receives.</summary>
    public bool Silent { get; set; }

    /// <summary>Flips a bit in a third of the frames to its host, and follows each with noise or a frame of nonsense.</summary>
    public bool Garbling { get; set; }

    /// <summary>Changes a setting, as XCTU would.</summary>
    public void Set(string command, int value)
    {
        Settings[command] = value;
        if (command == "AP" && value is (1 or 2))
        {
            parser = new FrameParser((ApiMode)value, Protocol.LongestFrame);
            writer = new FrameWriter((ApiMode)value, Protocol.LongestFrame);
        }
    }

    /// <summary>Takes bytes from the host, of which the last is in at <paramref name="endsAt"/>.</summary>
    public void Take(long endsAt, byte[] bytes)
    {
        foreach (byte[] chunk in Settings.UnderstandsHost ? bytes.Chunk(FrameParser.ChunkLength) : [])
        {
            parser.Append(chunk, 0, chunk.Length);
            while (parser.Parse(int.MaxValue))
            {
                byte[] frame = parser.Frame;
                if (frame[0] == XBee.Transmit16 && parser.FrameLength > XBee.TransmitHeaderLength && !Silent)
                {
                    ether.Send(endsAt, new Packet(this, (frame[2] << 8) | frame[3], frame[XBee.TransmitHeaderLength..parser.FrameLength]));
                }
                else if (frame[0] is AtFrames.Local or AtFrames.Remote)
                {
                    AnswerQuery(endsAt, frame[..parser.FrameLength]);
                }
            }
        }
    }

    internal void Hear(long at, Packet packet)
    {
        if (Silent || !Settings.UnderstandsHost || (packet.Sender is { } sender && !Settings.Reaches(sender.Settings)))
        {
            return;
        }

        byte[] bytes = Framed(packet);
        if (Garbling && noise.Chance(1.0 / 3))
        {
            bytes[noise.Whole(0, bytes.Length)] ^= (byte)(1 << noise.Whole(0, 8));
        }

        ToHost(at, bytes);
        if (Garbling)
        {
            // A radio with the wrong key hands over a well-formed frame full of nonsense.
            byte[] nonsense = noise.Bytes(noise.Whole(1, Protocol.LongestMessage));
            long later = at + (noise.Whole(0, 400) * characterTime);
            ToHost(later, noise.Chance(0.5) ? [XBee.StartByte, .. nonsense] : Framed(packet with { Payload = nonsense }));
        }
    }

    private byte[] Framed(Packet packet)
    {
        int source = packet.Sender?.Address ?? OutsideAddress;
        byte options = packet.Destination == XBee.BroadcastAddress ? BroadcastOption : (byte)0;
        return Framed([XBee.Receive16, (byte)(source >> 8), (byte)source, SignalStrength, options, .. packet.Payload]);
    }

    // Remote queries are lost as often as other packets, but take no air time and collide with nothing.
    private void AnswerQuery(long at, byte[] frame)
    {
        if (frame is [AtFrames.Local, > 0 and byte id, byte first, byte second])
        {
            ToHost(at, Framed([AtFrames.LocalAnswer, id, .. Settings.Answer(first, second)]));
        }
        else if (frame is [AtFrames.Remote, > 0, ..] && frame.Length == AtFrames.RemoteQueryLength && !Silent)
        {
            int address = (frame[10] << 8) | frame[11];
            bool toAll = address == AtFrames.NoAddress && frame.AsSpan(2, 8).SequenceEqual(AtFrames.Broadcast64);
            foreach (VirtualXBee radio in ether.Radios.Where(radio => radio != this && (toAll || radio.Address == address)))
            {
                if (!radio.Silent && Settings.Reaches(radio.Settings) && !noise.Chance(ether.Loss) && !noise.Chance(ether.Loss))
                {
                    byte[] source = [.. radio.Settings.Serial, (byte)(radio.Address >> 8), (byte)radio.Address];
                    byte[] answer = radio.Settings.Answer(frame[^2], frame[^1]);
                    ToHost(at + RemoteAnswerTime, Framed([AtFrames.RemoteAnswer, frame[1], .. source, .. answer]));
                }
            }
        }
    }

    private byte[] Framed(byte[] frame)
    {
        writer.Begin(frame, frame.Length);
        writer.Continue(int.MaxValue);
        return writer.Bytes[..writer.Length];
    }

    private void ToHost(long at, byte[] bytes)
    {
        lineFreeAt = Math.Max(lineFreeAt, at) + (bytes.Length * characterTime);
        output(lineFreeAt, bytes);
    }
}
