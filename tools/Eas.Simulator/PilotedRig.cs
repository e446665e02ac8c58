using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Trials;

namespace Eas.Simulator;

/// <summary>A <see cref="Trials.Pilot"/> on a rig like that of <c>eas rig</c>, but on the virtual clock.</summary>
public sealed class PilotedRig : IPilotView
{
    private readonly RigAttendant attendant;
    private readonly List<string> told = [];

    /// <param name="standing">Its starts are where the gliders stand at first.</param>
    public PilotedRig(Experiment standing, SimulationSettings settings, StartTolerance? tolerance = null)
    {
        Rig = new Rig(standing, PlantSetting.ApplyAll(Plant.Named(settings.Plant, standing), settings.PlantSettings), settings.Seed);
        attendant = new RigAttendant(Rig, [.. settings.Faults.Select(text => Fault.Parse(text, standing))]);
        var link = new XBeeLink(Rig.Port, Rig.RadioMode);
        int sessions = 0;
        Pilot = new Pilot(() => new Station(link, Rig.Units[0].Description.Rig, ++sessions), RunSource.VirtualRig, this)
        {
            Tolerance = tolerance ?? StartTolerance.Usual,
        };
    }

    /// <summary>Each flight before it arms, with what a flight to the start says of itself.</summary>
    public event Action<ExperimentRun, Func<string>?>? Prepared;

    public Rig Rig { get; }

    public Pilot Pilot { get; }

    /// <summary>Of the latest flight in which current flowed.</summary>
    public TrueStart LastStart => attendant.Starts[^1];

    public IReadOnlyList<string> Told => told;

    /// <summary>Flies to the start, and then the experiment into a new run folder.</summary>
    public RunSummary Fly(Experiment experiment, string directory)
    {
        (RunRecorder recorder, Outcome outcome) = Pilot.Fly(experiment, RunFolder.Create(directory, ""), CancellationToken.None);
        using (recorder)
        {
            return recorder.Finish(outcome);
        }
    }

    public void Tell(string news) => told.Add(news);

    public void Listen(Station station, Experiment experiment)
    {
        // Nobody is looking.
    }

    public Action<Task<Outcome>> Watch(ExperimentRun run, Func<string>? approach)
    {
        Prepared?.Invoke(run, approach);
        return flight => flight.Wait();
    }
}
