using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Cli.Tests;

/// <summary>A virtual rig in real time in this process, behind a pseudo-terminal (on Windows, a loopback port).</summary>
internal sealed class ServedRig : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly CancellationTokenSource stop = new();
    private readonly IRigLine line;
    private readonly Task serving;

    public ServedRig(
        string experiment = "paper-3", SimulationSettings? settings = null, IReadOnlyList<UnitDescription>? units = null, bool tcp = false)
    {
        Server = new RigServer(ExperimentSource.Load(experiment), settings ?? new() { Plant = Plant.BenchName, Seed = 1 }, units);
        line = tcp || OperatingSystem.IsWindows() ? new LoopbackLine() : new PseudoTerminal();
        serving = Task.Factory.StartNew(
            () => Server.Serve(line, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public string Port => line.Name;

    public RigServer Server { get; }

    /// <summary>It runs on another thread: change it within <see cref="RigServer.With"/>.</summary>
    public Rig Rig => Server.Rig;

    /// <summary>Waits for something that must come true, however loaded the machine is.</summary>
    public void WaitUntil(Func<Rig, bool> condition)
    {
        for (DateTime deadline = DateTime.UtcNow + Patience; !Server.With(condition); Thread.Sleep(10))
        {
            Assert.True(DateTime.UtcNow < deadline && !serving.IsCompleted, $"The rig never got there. {serving.Exception}");
        }
    }

    /// <summary>Moves the units, and returns once they stand at these gaps.</summary>
    public void Place(params double[] gapsM)
    {
        Server.Place(gapsM);
        WaitUntil(_ => !Server.Moving);
    }

    /// <summary>Takes the port away. The rig stands still from then on, unless the caller steps it.</summary>
    public void PullCable()
    {
        if (!stop.IsCancellationRequested)
        {
            stop.Cancel();
            serving.Wait();
            line.Dispose();
        }
    }

    public void Dispose()
    {
        PullCable();
        stop.Dispose();
    }
}
