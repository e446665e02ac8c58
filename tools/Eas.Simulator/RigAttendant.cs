using Eas.VirtualBoard;
using Firmware.Core.Messages;
using Firmware.Core.Timing;

namespace Eas.Simulator;

/// <summary>
/// Keeps a rig fit for one run after another: starts each run's faults, and puts the gliders back and holds them. It keeps its
/// hands off while one command goes from flight to flight, so that trials must find their start as on a track.
/// </summary>
public sealed class RigAttendant
{
    // Slow enough that no unit takes it for a sensor's jump.
    private const double HandSpeedMS = 0.4;
    private const long RoundTime = 10 * Nanoseconds.Millisecond;
    private const long CoastTime = 500 * Nanoseconds.Millisecond;

    // The silence after which a command is taken to have ended: with one flight behind it, and with several.
    private const long AloneTime = Nanoseconds.Second;
    private const long SeriesAloneTime = 30 * Nanoseconds.Second;
    private const int KeptStarts = 1000;

    private readonly Queue<TrueStart> starts = new();
    private readonly Rig rig;
    private readonly Fault[] runFaults;
    private readonly FaultInjector injector;
    private readonly MessageDecoder decoder = new();
    private readonly SyncMessage sync = new();
    private Action[]? faultEndings;
    private int session = -1;
    private double[] homeM;
    private long lastCurrentAt;
    private long handsOffUntil;
    private bool inSeries;
    private long? unstartedOrigin;

    public RigAttendant(Rig rig, IReadOnlyList<Fault> faults)
    {
        this.rig = rig;
        injector = new FaultInjector(rig);
        runFaults = [.. faults.Where(fault => fault.StartS is not null)];
        foreach (Fault fault in faults.Where(fault => fault.StartS is null))
        {
            injector.Schedule(fault, rig.Now);
        }

        homeM = [.. Enumerable.Range(0, rig.Units.Count - 1).Select(link => rig.Track.GapM(link))];
        rig.Ether.Sent += Overhear;
        rig.Ether.Queried += () =>
        {
            EndFaults();
            (handsOffUntil, inSeries) = (0, false);
        };
        Attend();
    }

    /// <summary>Whether the gliders have yet to reach their places.</summary>
    public bool Moving { get; private set; }

    /// <summary>Of the latest runs in which current flowed, oldest first.</summary>
    public IReadOnlyList<TrueStart> Starts => [.. starts];

    /// <summary>Where the gliders go, as soon as no amplifier is on, and after every later run.</summary>
    public void Place(IReadOnlyList<double> gapsM) => (homeM, Moving) = ([.. gapsM], true);

    private void Overhear(Packet packet)
    {
        if (!decoder.Open(packet.Payload, 0, packet.Payload.Length) || !decoder.Read(sync))
        {
            return;
        }

        if (decoder.Session != session)
        {
            EndFaults();
            (session, faultEndings) = (decoder.Session, null);
            inSeries = rig.Released && rig.Now < handsOffUntil;
        }

        handsOffUntil = rig.Now + (inSeries ? SeriesAloneTime : AloneTime);
        if (sync.Command == SyncCommand.Run && faultEndings is null)
        {
            long origin = rig.Now + ((long)(sync.StartPeriod - sync.Period) * PhaseClock.PeriodMicroseconds * Nanoseconds.Microsecond);
            faultEndings = [.. runFaults.Select(fault => injector.Schedule(fault, origin))];
            unstartedOrigin = origin;
        }
    }

    // The next command has connected: it checks the radios, or begins a session.
    private void EndFaults()
    {
        Array.ForEach(faultEndings ?? [], end => end());
        faultEndings = faultEndings is null ? null : [];
    }

    private void NoteStart()
    {
        if (unstartedOrigin is { } origin)
        {
            unstartedOrigin = null;
            double[] gapsM = [.. homeM.Select((_, link) => rig.Track.GapM(link))];
            starts.Enqueue(new TrueStart(
                Nanoseconds.ToSeconds(rig.Now - origin), gapsM, [.. gapsM.Select((gapM, link) => rig.Track.GapM(link, 1) - gapM)]));
            if (starts.Count > KeptStarts)
            {
                starts.Dequeue();
            }
        }
    }

    private void Attend()
    {
        if (rig.Units.Any(unit => unit.Board.Amplifier.Running))
        {
            lastCurrentAt = rig.Now;
            NoteStart();
        }

        if (rig.Released && rig.Now - lastCurrentAt > CoastTime && (Moving || rig.Now >= handsOffUntil))
        {
            (rig.Released, Moving) = (false, true);
        }

        if (Moving && !rig.Released)
        {
            double stride = HandSpeedMS * Nanoseconds.ToSeconds(RoundTime);
            double[] next = [.. homeM.Select((gap, link) => Math.Clamp(gap, rig.Track.GapM(link) - stride, rig.Track.GapM(link) + stride))];
            rig.Track.Place(next);
            Moving = !next.SequenceEqual(homeM);
        }

        rig.At(rig.Now + RoundTime, Attend);
    }
}
