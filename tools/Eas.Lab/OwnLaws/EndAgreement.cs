using Eas.Runs;

namespace Eas.OwnLaws;

/// <summary>
/// Notices when the two ends of a link ask for different forces. Each unit takes it that its neighbour agrees, so its logged force is
/// then not the real one.
/// </summary>
internal sealed class EndAgreement(int leftUnit, int rightUnit)
{
    // Two seconds smooth out what the ends' sensor noise makes of the same law.
    private const int SmoothingPeriods = 20;
    private const int LastingPeriods = 30;
    private const double NegligibleN = 0.001;

    private double leftN;
    private double rightN;
    private int periods;

    /// <summary>Takes a period's forces, and returns the warning once.</summary>
    public RunWarning? Add(double leftAskedN, double rightAskedN)
    {
        leftN += (leftAskedN - leftN) / SmoothingPeriods;
        rightN += (rightAskedN - rightN) / SmoothingPeriods;
        bool differ = Math.Abs(leftN - rightN) > Math.Max(NegligibleN, Math.Max(Math.Abs(leftN), Math.Abs(rightN)) / 2);
        periods = differ || periods >= LastingPeriods ? periods + 1 : 0;
        return periods != LastingPeriods ? null : new(
            "law-ends-differ",
            Invariant($"Link {leftUnit}-{rightUnit}: the law asked for {leftN * 1e3:F1} mN at one end and {rightN * 1e3:F1} mN at ")
            + "the other. The coils then give the geometric mean, with the lower-numbered unit's sign, and the logged force is wrong.");
    }
}
