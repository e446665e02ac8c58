using Eas.OwnLaws;

namespace Eas.Ground.Flying;

/// <summary>What a procedure of the lab adds to an <see cref="ExperimentRun"/>.</summary>
internal sealed record FlightOptions
{
    /// <summary>They come after the run's own. If one of them ends the run, its log is not completed for a replay.</summary>
    public IReadOnlyList<IFlightMonitor> Monitors { get; init; } = [];

    /// <summary>The session's period before which the run must not start.</summary>
    public int EarliestStart { get; init; }

    /// <summary>The experiment's law, if it had to be loaded beforehand.</summary>
    public LawPilot? LoadedLaw { get; init; }

    /// <summary>Whether the coils are under test. Then they are not trusted to brake.</summary>
    public bool TestsCoils { get; init; }
}
