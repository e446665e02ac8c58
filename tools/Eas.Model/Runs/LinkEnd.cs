using Eas.Experiments;

namespace Eas.Runs;

/// <summary>A link as one of its two units sees it. Telemetry has a row per period for each.</summary>
public sealed record LinkEnd(int LinkIndex, int Unit, int Neighbor)
{
    /// <summary>Left to right, as the paper orders the columns of its plots.</summary>
    public static IEnumerable<LinkEnd> AllOf(Experiment experiment)
    {
        for (int i = 0; i < experiment.Links.Count; i++)
        {
            yield return new LinkEnd(i, experiment.Units[i], experiment.Units[i + 1]);
            yield return new LinkEnd(i, experiment.Units[i + 1], experiment.Units[i]);
        }
    }
}
