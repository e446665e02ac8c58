namespace Eas.Bench.Scopes;

/// <summary>Time = start + step × the number in a column.</summary>
/// <param name="Column">Null where the rows are only counted.</param>
internal sealed record TimeAxis(int? Column, double StartS, double StepS)
{
    public bool IsTimeOfDay { get; init; }

    /// <summary>If given, the rows are this far apart, and the column only shows that they are in order.</summary>
    public double? EvenStepS { get; init; }
}
