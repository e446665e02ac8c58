using Eas.Experiments;

namespace Eas.Ground;

/// <summary>How often a unit can write its output, and how often a tone needs that.</summary>
public static class UpdateRate
{
    /// <inheritdoc cref="ExperimentLimits.LeastUpdatesPerCycle"/>
    public const int LeastUpdatesPerCycle = ExperimentLimits.LeastUpdatesPerCycle;

    /// <summary>For the rate that a unit measures before it flies.</summary>
    public const int LeastIdleUpdatesPerCycle = 6;

    /// <summary>A cycle must be this many times a unit's usual longest gap. Else the tone comes out a tenth weaker, or worse.</summary>
    public const int LeastGapsPerCycle = 3;

    /// <summary>Updates a second for the experiment's highest tone.</summary>
    public static int Needed(Experiment experiment) => experiment.Links.Max(link => link.FrequencyHz) * LeastUpdatesPerCycle;

    /// <inheritdoc cref="ExperimentLimits.UpdatesPerSecond"/>
    public static int PerSecond(ControllerKind controller) => ExperimentLimits.UpdatesPerSecond(controller);
}
