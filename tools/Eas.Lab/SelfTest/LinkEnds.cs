using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Eas.SelfTest;

/// <summary>One gap, as the calibrated sensors at its two ends see it.</summary>
internal sealed record LinkEnds(RangeSeries Left, RangeSeries Right)
{
    public double GapM => (Left.GapM + Right.GapM) / 2;

    public double DifferenceM => Math.Abs(Left.Points.Average(point => point.GapM) - Right.Points.Average(point => point.GapM));

    public double RateMS => (Left.RateMS + Right.RateMS) / 2;

    public double RateDeviationMS => double.Hypot(Left.RateDeviationMS, Right.RateDeviationMS) / 2;

    /// <summary>Null unless both ends give a calibrated range.</summary>
    public static LinkEnds? Between(UnitRecord left, UnitRecord right)
    {
        static RangeSeries? End(UnitRecord unit, Side side) => unit.Heard && unit.ProblemOf(side) == Reason.None ? unit.Ranges(side) : null;
        return End(left, Side.Right) is { } fromLeft && End(right, Side.Left) is { } fromRight ? new LinkEnds(fromLeft, fromRight) : null;
    }

    public static string Name(int left, int right) => $"link {left}-{right}";
}
