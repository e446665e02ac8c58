namespace Eas.Live.State;

/// <summary>A row of the health table. What a unit has not reported is null.</summary>
/// <param name="LossPercent">The share of the last ten seconds' reports that did not arrive.</param>
/// <param name="Fresh">New range readings in the latest period, per link from the left.</param>
internal sealed record UnitHealth(
    int Number, string State, string Reason, double? SilentS, int? LossPercent, int? UpdateRateHz, int? LongestGapUs,
    int? MissedPeriods, int? HeatPercent, IReadOnlyList<int> Fresh);
