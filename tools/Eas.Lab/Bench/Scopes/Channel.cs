namespace Eas.Bench.Scopes;

/// <summary>A column of values and its time axis.</summary>
/// <param name="PerDivision">The screen's scale in volts or amps, if the header gives it.</param>
internal sealed record Channel(ColumnTitle Title, int Column, TimeAxis Axis, double? PerDivision);
