using System.Text;
using Eas.Files;

namespace Eas.Ground;

/// <summary>Reads radios' settings through API frames. It sends no syncs, so use it before or after a session.</summary>
public sealed class RadioQuery(XBeeLink link)
{
    // A radio that has answered once is there, and gets enough tries for any loss at which a rig can fly.
    private const int FirstTries = 12;
    private const int LaterTries = 40;
    private const int TryMicroseconds = 250_000;
    private const int LeastRounds = 2;
    private const byte TransmitFailed = 4;

    private byte frameId;
    private int repeats;

    /// <summary>The settings that are read, in the order in which they are shown.</summary>
    public static IReadOnlyList<string> Commands { get; } =
        ["HV", "VR", "AP", "BD", "MY", "CH", "ID", "MM", "EE", "RR", "RN", "SM", "CE", "A1", "AO", "NB", "D6"];

    /// <exception cref="InputException">Nothing on the port answers as an XBee in API mode does, or answers go astray.</exception>
    public static RadioSettings Ground(RadioConnection radio)
    {
        var query = new RadioQuery(radio.Link);
        RadioSettings ground = query.Read(null) ?? throw new InputException(
            $"--port {radio.PortName}: no XBee answers in API mode at {radio.Baud} baud. {PortReaders.Advice(radio.PortName)} "
            + RadioRules.NoGround(radio.Mode, radio.Baud));

        // A cable loses nothing, but a wrong API mode does.
        bool robbed = ground.Unread.Any() || (query.repeats > 0 && PortReaders.Find(radio.PortName) is not null);
        return robbed && !RadioRules.IsUnusable(ground, radio.Mode)
            ? throw new InputException($"--port {radio.PortName}: the radio's answers get lost. {PortReaders.Advice(radio.PortName)}")
            : ground;
    }

    /// <summary>A unit's radio, or for null the ground's; null if it does not answer.</summary>
    public RadioSettings? Read(int? unit) => Read(unit, serial: null);

    /// <summary>The MY of every other radio on this channel and network, by serial number.</summary>
    public IReadOnlyDictionary<string, int> Discover() => Discover(LeastRounds);

    /// <summary>As <see cref="Discover()"/>, but misses a radio even more rarely, and takes three seconds.</summary>
    internal IReadOnlyDictionary<string, int> Search() => Discover(FirstTries);

    /// <param name="serial">Tells radios with the same MY apart.</param>
    internal RadioSettings? Read(int? unit, string? serial)
    {
        byte[] head = unit is not { } address ? [AtFrames.Local, 0]
            : serial is null ? RemoteHead(AtFrames.Unknown64, address)
            : RemoteHead(Convert.FromHexString(serial), AtFrames.NoAddress);
        return Ask(head, "NI", FirstTries) is { } name
            ? RadioSettings.Read(unit, Encoding.ASCII.GetString(name), command => Ask(head, command, LaterTries))
            : null;
    }

    /// <summary>Gives the port's own radio one command; null if it does not answer.</summary>
    internal byte[]? Tell(string command, int tries, params byte[] value) => Ask([AtFrames.Local, 0], command, tries, value);

    private static byte[] RemoteHead(ReadOnlySpan<byte> serial, int address) =>
        [AtFrames.Remote, 0, .. serial, (byte)(address >> 8), (byte)address, 0];

    private Dictionary<string, int> Discover(int rounds)
    {
        Dictionary<string, int> found = [];
        for (int round = 0; round < rounds; round++)
        {
            foreach (byte[] frame in Exchange([.. RemoteHead(AtFrames.Broadcast64, AtFrames.NoAddress), .. "MY"u8], []))
            {
                if (frame is [AtFrames.RemoteAnswer, .., (byte)'M', (byte)'Y', 0, byte high, byte low] && frame.Length == 17)
                {
                    found[Convert.ToHexString(frame, 2, 8)] = (high << 8) | low;
                }
            }
        }

        return found;
    }

    // Empty for a command that the radio does not have.
    private byte[]? Ask(byte[] head, string command, int tries, params byte[] value)
    {
        (byte answerType, int statusAt) = head[0] == AtFrames.Remote ? (AtFrames.RemoteAnswer, 14) : (AtFrames.LocalAnswer, 4);
        List<byte> ids = [];
        for (int attempt = 0; attempt < tries; attempt++, repeats++)
        {
            byte[]? answer = Exchange([.. head, .. Encoding.ASCII.GetBytes(command), .. value], ids).FirstOrDefault(frame =>
                frame[0] == answerType && frame.Length > statusAt && frame[statusAt] != TransmitFailed
                && frame[statusAt - 2] == command[0] && frame[statusAt - 1] == command[1]);
            if (answer is not null)
            {
                return answer[statusAt] == 0 ? answer[(statusAt + 1)..] : [];
            }
        }

        return null;
    }

    // Each try has a new id, and so a new checksum: a radio in the other API mode loses every frame with a byte that needs escaping.
    // A late answer to an earlier try still counts. The ids, 0x20 to 0x5F, need no escaping themselves.
    private IEnumerable<byte[]> Exchange(byte[] query, List<byte> ids)
    {
        query[1] = (byte)(0x20 + (frameId++ % 0x40));
        ids.Add(query[1]);
        link.SendFrame(query);
        long until = link.NowMicroseconds + TryMicroseconds;
        while (link.Receive(until) is { Count: > 0 } frame)
        {
            if (frame.Count > 1 && ids.Contains(frame[1]))
            {
                yield return [.. frame];
            }
        }
    }
}
