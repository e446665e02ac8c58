using System.Collections.Concurrent;
using System.Diagnostics;
using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>Runs a <see cref="Simulator.Rig"/> in real time behind a port, as the ground's XBee would appear.</summary>
public sealed class RigServer
{
    private const long BootTime = 2 * Nanoseconds.Second;

    // After a longer stall, as when the computer slept, the rig goes on from where it was.
    private const long LongestLag = 5 * Nanoseconds.Second;

    private readonly Lock gate = new();
    private readonly RigAttendant attendant;
    private readonly ConcurrentQueue<(long At, int? Baud, byte[] Bytes)> fromClient = new();
    private readonly byte[] toClient = new byte[256];
    private bool newRadios;

    /// <summary>Builds the rig and boots its units.</summary>
    /// <exception cref="Files.InputException">The plant, one of its settings or a fault is wrong.</exception>
    public RigServer(Experiment experiment, SimulationSettings settings, IReadOnlyList<UnitDescription>? units = null)
    {
        Fault[] faults = [.. settings.Faults.Select(text => Fault.Parse(text, experiment))];
        Plant plant = PlantSetting.ApplyAll(Plant.Named(settings.Plant, experiment), settings.PlantSettings);
        Rig = new Rig(experiment, plant, settings.Seed, units);
        attendant = new RigAttendant(Rig, faults);
        while (Rig.Now < BootTime)
        {
            Rig.Port.Read(toClient, BootTime / Nanoseconds.Microsecond);
        }
    }

    /// <summary>While it is served, touch it only within <see cref="With"/> or its own events.</summary>
    public Rig Rig { get; }

    /// <summary>Whether the gliders have yet to reach their places.</summary>
    public bool Moving => With(_ => attendant.Moving);

    /// <inheritdoc cref="RigAttendant.Starts"/>
    public IReadOnlyList<TrueStart> Starts => With(_ => attendant.Starts);

    /// <summary>Does something between two of the rig's steps, from any thread.</summary>
    public T With<T>(Func<Rig, T> work)
    {
        lock (gate)
        {
            return work(Rig);
        }
    }

    /// <summary>Puts every radio into its factory state. A line that has no serial rate then suits any.</summary>
    public void FitNewRadios()
    {
        lock (gate)
        {
            newRadios = true;
            foreach (VirtualXBee radio in Rig.Ether.Radios)
            {
                radio.RestoreFactoryState();
            }
        }
    }

    /// <inheritdoc cref="RigAttendant.Place"/>
    public void Place(IReadOnlyList<double> gapsM)
    {
        lock (gate)
        {
            attendant.Place(gapsM);
        }
    }

    /// <summary>Serves until cancelled. It may then be called again, with the same line or another.</summary>
    public void Serve(IRigLine line, CancellationToken cancel)
    {
        long began = Stopwatch.GetTimestamp();
        long Clock() => Stopwatch.GetElapsedTime(began).Ticks * TimeSpan.NanosecondsPerTick;

        // Bytes are stamped as they come, so a rig that lags still gets its syncs evenly spaced.
        var listener = new Thread(() =>
        {
            byte[] chunk = new byte[256];
            while (!cancel.IsCancellationRequested)
            {
                if (line.Read(chunk) is > 0 and int count)
                {
                    fromClient.Enqueue((Clock(), line.Baud, chunk[..count]));
                }
            }
        });
        listener.IsBackground = true;
        listener.Start();

        long offset = Rig.Now;
        while (!cancel.IsCancellationRequested)
        {
            long lag = Clock() + offset - Rig.Now;
            if (lag < Rig.StepTime)
            {
                Thread.Sleep(2);
                continue;
            }

            offset -= lag > LongestLag ? lag : 0;
            Step(line, Rig.Now - offset);
        }

        listener.Join();
        fromClient.Clear();
    }

    private void Step(IRigLine line, long clock)
    {
        lock (gate)
        {
            while (fromClient.TryPeek(out (long At, int? Baud, byte[] Bytes) next) && next.At <= clock && fromClient.TryDequeue(out _))
            {
                Rig.Port.Radio.Home.Baud = next.Baud ?? (newRadios ? null : Rig.Port.UsualBaud);
                Rig.Port.Write(next.Bytes);
            }

            long until = (Rig.Now + Rig.StepTime) / Nanoseconds.Microsecond;
            while (Rig.Port.Read(toClient, until) is > 0 and int count)
            {
                line.Write(toClient, count);
            }
        }
    }
}
