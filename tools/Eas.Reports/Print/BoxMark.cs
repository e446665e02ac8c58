namespace Eas.Reports.Print;

/// <summary>One box of a printed box plot: the middle two quartiles with the median, and whiskers over the full range.</summary>
/// <remarks>A run that ranks last, because it never settled or ended early, is infinite.</remarks>
public sealed record BoxMark(double Least, double Lower, double Median, double Upper, double Greatest)
{
    /// <summary>A confidence interval, drawn as a bar under the box.</summary>
    public (double Low, double High)? Interval { get; init; }
}
