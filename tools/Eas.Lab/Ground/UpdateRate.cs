using Eas.Experiments;

namespace Eas.Ground;

/// <summary>How often a unit can write its output, and how often a tone needs that.</summary>
public static class UpdateRate
{
    /// <summary>With this many, a tone's mean amplitude is within 3 % of its command.</summary>
    public const int LeastUpdatesPerCycle = 25;

    /// <summary>For the rate that a unit measures before it flies.</summary>
    public const int LeastIdleUpdatesPerCycle = 6;

    /// <summary>A cycle must be this many times a unit's usual longest gap. Else the tone comes out a tenth weaker, or worse.</summary>
    public const int LeastGapsPerCycle = 3;

    /// <summary>Updates a second for the experiment's highest tone.</summary>
    public static int Needed(Experiment experiment) => experiment.Links.Max(link => link.FrequencyHz) * LeastUpdatesPerCycle;

    /// <summary>What the busiest unit of any chain reaches in its worst second, by the simulator's cost model.</summary>
    public static int PerSecond(ControllerKind controller) => controller is ControllerKind.Paper or ControllerKind.OpenLoop ? 2100 : 1650;
}
