using Eas.Runs;

namespace Eas.Trials;

/// <summary>Where a coasting link is at a moment, by a straight line through each end's ranges of the seconds before.</summary>
internal static class CoastFit
{
    private const double WindowS = 8;
    private const int LeastRanges = 10;

    // The air's gusts on the simulated bench make a gap's rate wander by this much in a second, in m/s.
    private const double WanderMS = 3.5e-5;

    // Neighbouring periods' averages share a reading, so a fit is less sure than its scatter says.
    private const double SharedReadings = 1.2;

    /// <param name="ends">Each end's ranges, with times that count from that moment.</param>
    /// <param name="tiltMPerS2">What is known of the gap's steady acceleration.</param>
    /// <returns>Midway between the ends; null if one of them has too few ranges.</returns>
    public static LinkStart? Of(IEnumerable<IEnumerable<(double TimeS, double RangeM)>> ends, double tiltMPerS2)
    {
        (double TimeS, double RangeM)[][] series =
        [
            .. ends.Select(end => end.Where(point => point.TimeS is >= -WindowS and <= 0)
                .Select(point => (point.TimeS, point.RangeM - (tiltMPerS2 * point.TimeS * point.TimeS / 2))).ToArray()),
        ];
        if (series.Any(end => end.Length < LeastRanges))
        {
            return null;
        }

        // The gusts' share is the error of a line at the end of an integrated random walk. It is common to both ends.
        LinkStart[] lines = [.. series.Select(Line)];
        double spanS = -series.Min(end => end[0].TimeS);
        double Deviation(Func<LinkStart, double> ofEnd, double gustFactor) => Math.Sqrt(
            lines.Sum(line => Math.Pow(SharedReadings * ofEnd(line) / lines.Length, 2)) + (WanderMS * WanderMS * gustFactor));
        return new LinkStart(
            Math.Round(lines.Average(line => line.GapM), Decimals.Metres),
            Math.Round(Deviation(line => line.GapSdM, Math.Pow(spanS, 3) / 105), Decimals.Metres),
            Math.Round(lines.Average(line => line.RateMS), Decimals.Metres),
            Math.Round(Deviation(line => line.RateSdMS, spanS * 13 / 35), Decimals.Metres));
    }

    private static LinkStart Line((double TimeS, double RangeM)[] points)
    {
        (double atZero, double slope) = MathNet.Numerics.Fit.Line(
            [.. points.Select(point => point.TimeS)], [.. points.Select(point => point.RangeM)]);
        double variance = points.Sum(point => Math.Pow(point.RangeM - atZero - (slope * point.TimeS), 2)) / (points.Length - 2);
        double middleS = points.Average(point => point.TimeS);
        double spread = points.Sum(point => Math.Pow(point.TimeS - middleS, 2));
        return new LinkStart(
            atZero, Math.Sqrt(variance * ((1.0 / points.Length) + (middleS * middleS / spread))), slope, Math.Sqrt(variance / spread));
    }
}
