using System.Text.Json.Serialization;

namespace Eas.Runs;

/// <summary>A run's figures, left to right. Whatever gave no data is left out.</summary>
/// <param name="Links">On the estimates: both ends of each link.</param>
/// <param name="TrueGaps">On the simulator's true gaps: one per link.</param>
public sealed record RunMetrics(
    IReadOnlyList<LinkMetrics> Links, IReadOnlyList<LinkMetrics> TrueGaps, IReadOnlyList<CoilMetrics> Coils)
{
    /// <summary>For runs that keep no files. Those that do have them in <see cref="RunSummary.Warnings"/>.</summary>
    [JsonIgnore]
    public IReadOnlyList<RunWarning> Warnings { get; init; } = [];

    /// <summary>One unit's estimate of its gap to a neighbour.</summary>
    public LinkMetrics? Estimate(int unit, int neighbor) =>
        Links.FirstOrDefault(link => link.Unit == unit && link.Neighbor == neighbor);

    /// <summary>The true gap between two units, named in either order.</summary>
    public LinkMetrics? TrueGap(int unit, int neighbor) =>
        TrueGaps.FirstOrDefault(link =>
            (link.Unit, link.Neighbor) == (unit, neighbor) || (link.Unit, link.Neighbor) == (neighbor, unit));

    /// <summary>A gap that had only just come into the band when the run was cut short has not settled.</summary>
    internal RunMetrics EndedBy(Outcome outcome)
    {
        static LinkMetrics Cut(LinkMetrics link) => link.Legs is [.., { SettledLate: true } last]
            ? link with { Legs = [.. link.Legs.SkipLast(1), last with { SettlingS = null }] }
            : link;
        return outcome.Status == RunStatus.Completed
            ? this
            : this with { Links = [.. Links.Select(Cut)], TrueGaps = [.. TrueGaps.Select(Cut)] };
    }
}
