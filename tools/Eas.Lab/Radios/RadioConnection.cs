using System.Security.Cryptography;
using Eas.Runs;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>An open port to the ground's radio, and a session with a rig through it.</summary>
public sealed class RadioConnection : IDisposable
{
    private readonly LivePort port;
    private int session = -1;

    /// <exception cref="Files.InputException">The port cannot be opened.</exception>
    public RadioConnection(string portName, int baud, ApiMode mode, int rig)
    {
        port = RadioPorts.Open(portName, baud);
        Link = new XBeeLink(port, mode);
        (Baud, Mode, Rig) = (baud, mode, rig);
    }

    public string PortName => port.Name;

    public int Baud { get; }

    public ApiMode Mode { get; }

    public int Rig { get; }

    public XBeeLink Link { get; }

    /// <summary>The current session, which begins at first use.</summary>
    public Station Station { get => field ?? NewSession(); private set; }

    /// <summary>A session holds one run. Units leave the old one after a second without its syncs.</summary>
    public Station NewSession()
    {
        // A stopped unit would take the last session's number for that session, and stay stopped.
        int last = session;
        do
        {
            Station = new Station(Link, Rig, RandomNumberGenerator.GetInt32(1 << 16));
            session = Station.Session;
        }
        while (session == last);
        return Station;
    }

    /// <summary>The refusal if another ground station is at work on the rig. It listens for 0.6 s, and sends nothing.</summary>
    public Outcome? Busy() => new Station(Link, Rig, session: -1).Overhear();

    public void Dispose() => port.Dispose();
}
