namespace Eas.Bench.Scopes;

/// <summary>
/// A time that is spread over columns side by side, such as "10:00:08" and ".7005", or hour, minute, second and millisecond.
/// </summary>
/// <remarks>
/// The last column may as well hold the elapsed time beside a clock, and a file's first rows look the same either way. So the
/// columns before it count only once it has wrapped round.
/// </remarks>
/// <param name="coarser">The columns before the last, each with the seconds that one of its units is. Null marks a time of day.</param>
internal sealed class SplitTime(IReadOnlyList<(int Column, double? UnitS)> coarser)
{
    private const double HalfDayS = 12 * 3600;

    private double firstCoarseS = double.NaN;
    private double lastFineS = double.NaN;
    private bool wrapped;

    public IReadOnlyList<(int Column, double? UnitS)> Coarser => coarser;

    /// <summary>The time since a clock's first reading, across midnight, or across one o'clock on a dial of 12 hours.</summary>
    /// <param name="differenceS">The reading less the first. A capture spans an hour at most.</param>
    public static double Elapsed(double differenceS) =>
        differenceS > 3600 - HalfDayS ? differenceS : differenceS + (HalfDayS * Math.Round(-differenceS / HalfDayS));

    /// <summary>Takes each row's parts in turn, and gives its time.</summary>
    /// <param name="coarseS">The sum of <see cref="Coarser"/>.</param>
    public double Next(double coarseS, double fineS)
    {
        firstCoarseS = double.IsNaN(firstCoarseS) ? coarseS : firstCoarseS;
        wrapped |= fineS < lastFineS && lastFineS < (coarser[^1].UnitS ?? 1);
        lastFineS = double.IsNaN(fineS) ? lastFineS : fineS;
        return wrapped ? Elapsed(coarseS - firstCoarseS) + fineS : fineS;
    }
}
