using System.Text;
using Eas.Ground;
using Eas.VirtualBoard;
using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Simulator;

/// <summary>An 802.15.4 XBee, between its host's serial line and the <see cref="Ether"/>.</summary>
public sealed class VirtualXBee
{
    private const byte SignalStrength = 45;
    private const byte BroadcastOption = 2;
    private const int OutsideAddress = 0x7777;
    private const long RemoteAnswerTime = 10 * Nanoseconds.Millisecond;
    private const long ResetTime = 300 * Nanoseconds.Millisecond;
    private const long LongestBacklog = Nanoseconds.Second;
    private const byte ExplicitPacket = 0x91;
    private const byte ModemStatus = 0x8A;

    private readonly Ether ether;
    private readonly Noise noise;
    private readonly XBeeCommandMode commandMode;
    private (ApiMode Mode, FrameParser Parser, FrameWriter Writer)? codec;
    private long lineFreeAt;
    private long awakeAt;

    internal VirtualXBee(Ether ether, int address, ApiMode mode, long characterTime, Action<long, byte[]> output, Noise noise)
    {
        this.ether = ether;
        this.noise = noise;
        int baud = (int)(10 * Nanoseconds.Second / characterTime);
        Settings = new XBeeSettings(address, mode, baud);
        Host = Home = new XBeeHost(Settings.Baud, output);
        commandMode = new XBeeCommandMode(Settings, ToHost, Reset);
    }

    /// <summary>The MY setting.</summary>
    public int Address => Settings["MY"];

    public XBeeSettings Settings { get; }

    /// <summary>Neither sends nor receives.</summary>
    public bool Silent { get; set; }

    /// <summary>Flips a bit in a third of the frames to its host, and follows each with noise or a frame of nonsense.</summary>
    public bool Garbling { get; set; }

    /// <summary>Where it belongs.</summary>
    internal XBeeHost Home { get; }

    /// <summary>Where it is plugged in; null for nowhere, and so without power.</summary>
    internal XBeeHost? Host { get; private set; }

    private long CharacterTime => 10 * Nanoseconds.Second / Settings.Baud;

    private bool InApiMode => Settings["AP"] is 1 or 2;

    private bool OnAir => !Silent && Host is not null && Settings.Network is not null;

    private bool LineAgrees => Settings["NB"] == 0 && (Host?.Baud is not { } baud || SerialRates.Agree(baud, Settings.Baud));

    private (ApiMode Mode, FrameParser Parser, FrameWriter Writer) Codec
    {
        get
        {
            var mode = (ApiMode)Settings["AP"];
            codec = codec?.Mode == mode ? codec : (mode, new(mode, Protocol.LongestFrame), new(mode, Protocol.LongestFrame));
            return codec.Value;
        }
    }

    /// <summary>Changes a setting and writes it, as XCTU would.</summary>
    public void Set(string command, int value) => Settings.Force(command, value);

    /// <summary>Makes it as new: transparent mode at 9600 baud.</summary>
    public void RestoreFactoryState()
    {
        Settings.Execute("RE");
        Settings.Execute("WR");
        Settings.Reset();
    }

    /// <summary>Takes bytes from its own host, of which the last is in at <paramref name="endsAt"/>.</summary>
    public void Take(long endsAt, byte[] bytes) => Take(Home, endsAt, bytes);

    /// <summary>Moves it, which cuts its power.</summary>
    internal void PlugInto(XBeeHost? host, long now)
    {
        if (host != Host)
        {
            Host = host;
            Reset(now);
        }
    }

    internal void Advance(long now) => commandMode.Advance(now);

    // Bytes at another rate are lost. So are those of transparent mode, which a real radio would send to address 0.
    internal void Take(XBeeHost from, long endsAt, byte[] bytes)
    {
        if (from != Host || Settings["SM"] != 0 || endsAt < awakeAt)
        {
            return;
        }

        byte[] understood = LineAgrees ? bytes : [byte.MaxValue];
        if (commandMode.Take(endsAt - (understood.Length * CharacterTime), endsAt, understood) || !InApiMode)
        {
            return;
        }

        FrameParser parser = Codec.Parser;
        foreach (byte[] chunk in understood.Chunk(FrameParser.ChunkLength))
        {
            parser.Append(chunk, 0, chunk.Length);
            while (parser.Parse(int.MaxValue))
            {
                byte[] frame = parser.Frame;
                if (frame[0] == XBee.Transmit16 && parser.FrameLength > XBee.TransmitHeaderLength && OnAir)
                {
                    ether.Send(endsAt, new Packet(this, (frame[2] << 8) | frame[3], frame[XBee.TransmitHeaderLength..parser.FrameLength]));
                }
                else if (frame[0] == AtFrames.Local && parser.FrameLength >= 4 && InApiMode)
                {
                    AnswerLocal(endsAt, frame[..parser.FrameLength]);
                }
                else if (frame is [AtFrames.Remote, > 0, ..] && parser.FrameLength == AtFrames.RemoteQueryLength && InApiMode)
                {
                    AnswerRemote(endsAt, frame[..parser.FrameLength]);
                }
            }
        }
    }

    internal void Hear(long at, Packet packet)
    {
        if (!OnAir || commandMode.Active || (packet.Sender is { } sender && sender.Settings.Network != Settings.Network))
        {
            return;
        }

        // The cipher has no integrity check, so the wrong key yields nonsense.
        if (packet.Sender is not null && packet.Sender.Settings.Key != Settings.Key)
        {
            packet = packet with { Payload = noise.Bytes(packet.Payload.Length) };
        }

        byte[] bytes = Framed(packet);
        if (Garbling && noise.Chance(1.0 / 3))
        {
            bytes[noise.Whole(0, bytes.Length)] ^= (byte)(1 << noise.Whole(0, 8));
        }

        ToHost(at, bytes);
        if (Garbling)
        {
            byte[] nonsense = noise.Bytes(noise.Whole(1, Protocol.LongestMessage));
            long later = at + (noise.Whole(0, 400) * CharacterTime);
            ToHost(later, noise.Chance(0.5) ? [XBee.StartByte, .. nonsense] : Framed(packet with { Payload = nonsense }));
        }
    }

    private byte[] Framed(Packet packet)
    {
        int source = packet.Sender?.Address ?? OutsideAddress;
        byte[] address = [(byte)(source >> 8), (byte)source];
        byte[] serial = packet.Sender?.Settings.Serial ?? new byte[8];
        byte options = packet.Destination == XBee.BroadcastAddress ? BroadcastOption : (byte)0;
        bool longSource = source >= AtFrames.NoAddress || (packet.Sender?.Settings is { IsSeries1: true } old && old["EE"] == 1);
        return !InApiMode ? [.. packet.Payload] : Framed(Settings.OutputOption switch
        {
            0 => [XBee.ReceivePacket, .. serial, .. address, options, .. packet.Payload],
            1 => [ExplicitPacket, .. serial, .. address, 0xE8, 0xE8, 0x00, 0x11, 0xC1, 0x05, options, .. packet.Payload],
            _ when longSource => [XBee.Receive64, .. serial, SignalStrength, options, .. packet.Payload],
            _ => [XBee.Receive16, .. address, SignalStrength, options, .. packet.Payload],
        });
    }

    // A value takes effect once it has been confirmed.
    private void AnswerLocal(long at, byte[] frame)
    {
        string command = Encoding.ASCII.GetString(frame, 2, 2);
        UInt128? given = frame.Length > 4 ? frame[4..].Aggregate(UInt128.Zero, (sum, next) => (sum << 8) | next) : null;
        (byte status, byte[] value) = command == "FR" ? (XBeeSettings.Ok, []) : Settings.Execute(command, given);
        if (frame[1] != 0)
        {
            ToHost(at, Framed([AtFrames.LocalAnswer, .. frame[1..4], status, .. value]));
        }

        if (command == "FR")
        {
            Reset(at);
        }

        Settings.Apply();
    }

    // Remote queries are lost as often as other packets, but take no air time and collide with nothing. They need Digi's header.
    private void AnswerRemote(long at, byte[] frame)
    {
        ether.NoteQuery();
        int address = (frame[10] << 8) | frame[11];
        byte[] serial = frame[2..10];
        bool IsAsked(VirtualXBee radio) => address != AtFrames.NoAddress
            ? radio.Address == address
            : AtFrames.Broadcast64.SequenceEqual(serial) || radio.Settings.Serial.SequenceEqual(serial);
        foreach (VirtualXBee radio in ether.Radios.Where(radio => radio != this && IsAsked(radio)))
        {
            if (OnAir && radio.OnAir && Settings.Network is { Header: true } && Settings.Network == radio.Settings.Network
                && Settings.Key == radio.Settings.Key && !noise.Chance(ether.Loss) && !noise.Chance(ether.Loss))
            {
                byte[] source = [.. radio.Settings.Serial, (byte)(radio.Address >> 8), (byte)radio.Address];
                (byte status, byte[] value) = radio.Settings.Execute(Encoding.ASCII.GetString(frame[^2..]));
                ToHost(at + RemoteAnswerTime, Framed([AtFrames.RemoteAnswer, frame[1], .. source, .. frame[^2..], status, .. value]));
            }
        }
    }

    private void Reset(long at)
    {
        Settings.Reset();
        commandMode.End();
        (codec, awakeAt) = (null, at + ResetTime);
        if (InApiMode)
        {
            ToHost(awakeAt, Framed([ModemStatus, 0]));
        }
    }

    private byte[] Framed(byte[] frame)
    {
        FrameWriter writer = Codec.Writer;
        writer.Begin(frame, frame.Length);
        writer.Continue(int.MaxValue);
        return writer.Bytes[..writer.Length];
    }

    // With D6=1 the radio waits for RTS, which nothing drives. A line that is too slow for the traffic drops it.
    private void ToHost(long at, byte[] bytes)
    {
        long endsAt = Math.Max(lineFreeAt, at) + (bytes.Length * CharacterTime);
        if (Settings["D6"] != 1 && lineFreeAt - at < LongestBacklog)
        {
            lineFreeAt = endsAt;
            Host?.Output(endsAt, LineAgrees ? bytes : noise.Bytes(bytes.Length));
        }
    }
}
