using System.Text;
using Eas.Files;

namespace Eas.Ground;

/// <summary>Reads radios' settings, and never writes one. It sends no syncs, so use it before or after a session.</summary>
public sealed class RadioQuery(XBeeLink link)
{
    private const int Tries = 4;
    private const int LocalMicroseconds = 1_000_000;
    private const int RemoteMicroseconds = 300_000;
    private const byte TransmitFailed = 4;

    private byte frameId;

    /// <summary>The settings that are read, in the order in which they are shown.</summary>
    public static IReadOnlyList<string> Commands { get; } = ["HV", "VR", "AP", "BD", "MY", "CH", "ID", "MM", "RR", "RN", "SM", "CE", "A1"];

    /// <exception cref="InputException">Nothing on the port answers as an XBee in API mode does.</exception>
    public static RadioSettings Ground(RadioConnection radio) => new RadioQuery(radio.Link).Read(null) ?? throw new InputException(
        $"--port {radio.PortName}: no XBee answers in API mode at {radio.Baud} baud. A new one is in transparent mode at 9600 baud: "
        + $"with XCTU, set AP={(int)radio.Mode}, BD={RadioRules.RateSetting(radio.Baud)} and SM=0. "
        + "Otherwise check that this is the radio's port, and --baud and --api.");

    /// <summary>A unit's radio, or for null the ground's; null if it does not answer.</summary>
    public RadioSettings? Read(int? unit)
    {
        if (Ask(unit, "NI") is not { } name)
        {
            return null;
        }

        Dictionary<string, long> values = [];
        foreach (string command in Commands)
        {
            if (Ask(unit, command) is { Length: > 0 } value)
            {
                values[command] = value.Aggregate(0L, (sum, next) => (sum << 8) | next);
            }
        }

        return new RadioSettings(unit, Encoding.ASCII.GetString(name), values);
    }

    /// <summary>The MY of every other radio on this channel and network, by serial number.</summary>
    public IReadOnlyDictionary<string, int> Discover()
    {
        Dictionary<string, int> found = [];
        for (int round = 0; round < 2; round++)
        {
            foreach (byte[] frame in Exchange(RemoteQuery(AtFrames.Broadcast64, AtFrames.NoAddress, "MY"), RemoteMicroseconds))
            {
                if (frame is [AtFrames.RemoteAnswer, .., (byte)'M', (byte)'Y', 0, byte high, byte low] && frame.Length == 17)
                {
                    found[Convert.ToHexString(frame, 2, 8)] = (high << 8) | low;
                }
            }
        }

        return found;
    }

    private static byte[] RemoteQuery(ReadOnlySpan<byte> serial, int address, string command) =>
        [AtFrames.Remote, 0, .. serial, (byte)(address >> 8), (byte)address, 0, .. Encoding.ASCII.GetBytes(command)];

    // Empty for a command that the radio does not have.
    private byte[]? Ask(int? unit, string command)
    {
        (byte[] query, byte answerType, int statusAt, int patience) = unit is { } address
            ? (RemoteQuery(AtFrames.Unknown64, address, command), AtFrames.RemoteAnswer, 14, RemoteMicroseconds)
            : ([AtFrames.Local, 0, .. Encoding.ASCII.GetBytes(command)], AtFrames.LocalAnswer, 4, LocalMicroseconds);
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            byte[]? answer = Exchange(query, patience).FirstOrDefault(frame => frame[0] == answerType && frame.Length > statusAt
                && frame[statusAt - 2] == command[0] && frame[statusAt - 1] == command[1]);
            if (answer is not null && answer[statusAt] != TransmitFailed)
            {
                return answer[statusAt] == 0 ? answer[(statusAt + 1)..] : [];
            }
        }

        return null;
    }

    // A query keeps its id when it is repeated, so a late answer still counts. The ids, 0x20 to 0x5F, need no escaping.
    private IEnumerable<byte[]> Exchange(byte[] query, int microseconds)
    {
        query[1] = query[1] != 0 ? query[1] : (byte)(0x20 + (frameId++ % 0x40));
        link.SendFrame(query);
        long until = link.NowMicroseconds + microseconds;
        while (link.Receive(until) is { Count: > 0 } frame)
        {
            if (frame.Count > 1 && frame[1] == query[1])
            {
                yield return [.. frame];
            }
        }
    }
}
