using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Trials;

/// <summary>Shows what a <see cref="Pilot"/> does.</summary>
public interface IPilotView
{
    /// <summary>Something that happened once, between two flights.</summary>
    void Tell(string news);

    /// <summary>A session has begun, in which the units stand without current before they fly to this experiment's start.</summary>
    void Listen(Station station, Experiment experiment);

    /// <summary>As the watch of <see cref="RealTimeFlight.Fly"/>.</summary>
    /// <param name="approach">For a flight to the start, says how far it has come. Null for the experiment itself.</param>
    Action<Task<Outcome>> Watch(ExperimentRun run, Func<string>? approach);
}
