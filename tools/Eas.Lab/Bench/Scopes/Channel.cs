namespace Eas.Bench.Scopes;

/// <summary>A column of values and its time axis: time = start + step × the number in the time column.</summary>
/// <param name="TimeColumn">Null where the rows are only counted.</param>
internal sealed record Channel(ColumnTitle Title, int Column, int? TimeColumn, double StartS, double StepS);
