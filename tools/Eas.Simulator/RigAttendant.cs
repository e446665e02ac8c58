using Eas.VirtualBoard;
using Firmware.Core.Messages;
using Firmware.Core.Timing;

namespace Eas.Simulator;

/// <summary>Keeps a rig fit for one run after another: starts each run's faults, and puts the gliders back and holds them.</summary>
public sealed class RigAttendant
{
    // Slow enough that no unit takes it for a sensor's jump.
    private const double HandSpeedMS = 0.4;
    private const long RoundTime = 10 * Nanoseconds.Millisecond;
    private const long CoastTime = 500 * Nanoseconds.Millisecond;

    private readonly Rig rig;
    private readonly Fault[] runFaults;
    private readonly FaultInjector injector;
    private readonly MessageDecoder decoder = new();
    private readonly SyncMessage sync = new();
    private Action[]? faultEndings;
    private int session = -1;
    private double[] homeM;
    private long lastCurrentAt;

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
        rig.Ether.Queried += EndFaults;
        Attend();
    }

    /// <summary>Whether the gliders have yet to reach their places.</summary>
    public bool Moving { get; private set; }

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
        }

        if (sync.Command == SyncCommand.Run && faultEndings is null)
        {
            long origin = rig.Now + ((long)(sync.StartPeriod - sync.Period) * PhaseClock.PeriodMicroseconds * Nanoseconds.Microsecond);
            faultEndings = [.. runFaults.Select(fault => injector.Schedule(fault, origin))];
        }
    }

    // The next command has connected: it checks the radios, or begins a session.
    private void EndFaults()
    {
        Array.ForEach(faultEndings ?? [], end => end());
        faultEndings = faultEndings is null ? null : [];
    }

    private void Attend()
    {
        lastCurrentAt = rig.Units.Any(unit => unit.Board.Amplifier.Running) ? rig.Now : lastCurrentAt;
        if (rig.Released && rig.Now - lastCurrentAt > CoastTime)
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
