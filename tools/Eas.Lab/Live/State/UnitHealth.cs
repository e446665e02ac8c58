namespace Eas.Live.State;

/// <summary>A row of the health table. What a unit has not reported is null.</summary>
/// <param name="State">The unit's own word; "unknown" once the ground has given up waiting for it to confirm its stop.</param>
/// <param name="LossPercent">The share of the last ten seconds' reports that did not arrive; null while there are too few to tell.</param>
/// <param name="Fresh">New range readings in the latest period, per link from the left.</param>
internal sealed record UnitHealth(
    int Number, string State, string Reason, double? SilentS, int? LossPercent, int? UpdateRateHz, int? LongestGapUs,
    int? MissedPeriods, int? HeatPercent, IReadOnlyList<int> Fresh)
{
    /// <summary>Whether more reports were lost than a sound radio loses by chance.</summary>
    public bool Lossy { get; init; }
}
