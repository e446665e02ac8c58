using Eas.VirtualBoard;
using Firmware.Core.Radio;

namespace Eas.Simulator;

/// <summary>The channel that the radios share. A transmission's delay is common to its receivers; its loss is not.</summary>
public sealed class Ether(Plant plant, long seed)
{
    // Two radios that find the channel clear within one backoff slot both send, and neither is heard.
    private const long CollisionWindow = 320 * Nanoseconds.Microsecond;

    private readonly Noise noise = new(seed, "radio");
    private readonly List<VirtualXBee> radios = [];
    private readonly PriorityQueue<Packet, long> waiting = new();
    private readonly PriorityQueue<Packet, long> flying = new();
    private (long At, VirtualXBee? Sender) lastStart;

    /// <summary>Sees each packet as it goes on the air, and returns what is heard instead; null for nothing.</summary>
    public Func<Packet, Packet?>? Interference { get; set; }

    /// <summary>Each packet that a radio hands over for sending.</summary>
    public event Action<Packet>? Sent;

    /// <summary>Each time that a radio asks others for a setting.</summary>
    internal event Action? Queried;

    /// <summary>Transmissions that were lost because they began together with another.</summary>
    public int Collisions { get; private set; }

    internal IReadOnlyList<VirtualXBee> Radios => radios;

    internal double Loss => plant.RadioLoss;

    public VirtualXBee AddRadio(int address, ApiMode mode, long characterTime, Action<long, byte[]> output)
    {
        var radio = new VirtualXBee(this, address, mode, characterTime, output, new Noise(seed, $"radio {radios.Count}"));
        radios.Add(radio);
        return radio;
    }

    /// <summary>Queues a packet that its radio has whole at <paramref name="readyAt"/>.</summary>
    public void Send(long readyAt, Packet packet)
    {
        waiting.Enqueue(packet, readyAt);
        Sent?.Invoke(packet);
    }

    internal void NoteQuery() => Queried?.Invoke();

    /// <summary>Starts and lands all that is due by <paramref name="now"/>.</summary>
    public void Advance(long now)
    {
        while (waiting.TryPeek(out Packet? packet, out long readyAt) && readyAt <= now)
        {
            waiting.Dequeue();
            bool collides = (readyAt - lastStart.At < CollisionWindow && lastStart.Sender != packet.Sender)
                || (waiting.TryPeek(out Packet? next, out long nextAt) && nextAt - readyAt < CollisionWindow
                    && next.Sender != packet.Sender);
            lastStart = (readyAt, packet.Sender);
            Collisions += collides ? 1 : 0;
            long delay = Nanoseconds.FromSeconds(noise.Uniform(plant.ShortestRadioDelayS, plant.LongestRadioDelayS));
            if (!collides && (Interference is null ? packet : Interference(packet)) is { } heard)
            {
                flying.Enqueue(heard, readyAt + delay);
            }
        }

        while (flying.TryPeek(out Packet? packet, out long landsAt) && landsAt <= now)
        {
            flying.Dequeue();
            foreach (VirtualXBee radio in radios)
            {
                if (radio != packet.Sender && (packet.Destination == XBee.BroadcastAddress || packet.Destination == radio.Address)
                    && !noise.Chance(plant.RadioLoss))
                {
                    radio.Hear(landsAt, packet);
                }
            }
        }
    }
}
