using Eas.Runs;

namespace Eas.Trials;

/// <summary>What the coasts so far tell of the track's tilt, so that the next one can begin a little uphill.</summary>
internal sealed class Drift(int linkCount, StartTolerance tolerance)
{
    // One coast says little on a level track, so the mean starts with this many that show no tilt.
    private const int LevelCoasts = 2;

    // More than this means that something else moved the gliders, and no aim could keep their speed within the tolerance.
    private readonly double largestM = 2.5 * tolerance.GapM;

    private readonly double[] sums = new double[linkCount];
    private int coasts;

    /// <summary>How long the last session took from its beginning to the run's time 0; a guess before the first.</summary>
    public double ArmingS { get; private set; } = 5;

    /// <summary>By link, the steady acceleration of the gap.</summary>
    public IReadOnlyList<double> TiltMPerS2 => [.. sums.Select(sum => sum / (coasts + LevelCoasts))];

    public IReadOnlyList<double> Aim(IEnumerable<double> startsM, double coastS) =>
    [
        .. startsM.Zip(TiltMPerS2, (start, tilt) =>
            Math.Round(start - Math.Clamp(tilt * coastS * coastS / 2, -largestM, largestM), Decimals.Metres)),
    ];

    public void Learn(IReadOnlyList<double> aimM, IReadOnlyList<LinkStart> found, double coastS, double controlStartS)
    {
        ArmingS = coastS - controlStartS;
        coasts++;
        for (int link = 0; link < sums.Length; link++)
        {
            sums[link] += 2 * Math.Clamp(found[link].GapM - aimM[link], -largestM, largestM) / (coastS * coastS);
        }
    }
}
