using Eas.Analysis.Motion;

namespace Eas.Ground.Braking;

/// <summary>
/// Finds a gap that must be taken from its law now, if it is to rest within the time that braking has. The force fades as a gap
/// opens, so that moment can come long before the units' guard sees any danger. Gaps that close gain force, and are left to the guard.
/// </summary>
internal sealed class OpeningLimit(ChainModel model, BrakeLaw brake)
{
    // Stopping times without friction. On the bench plant, a pair then rests after 9.5 and 12.5 s. Chains need the rest of the 15 s.
    private const double LongestS = 12;
    private const double LongestBeforeGoalS = 15;

    // A gap that could stop within this share of its way is on a move that a law may have planned.
    private const double WayShare = 0.85;

    // Such a move is left alone, unless the gap would grow by this share as it stops. The force then falls to a half.
    private const double RunawayShare = 0.2;

    // A law that has braked with this share of the coils' force, over about a second, is taken to know what it does.
    private const double BrakingShare = 0.05;
    private const int MeanPeriods = 10;

    // Twice the rate at which a gap counts as moving.
    private const double SlowestMS = 3e-3;

    private readonly double[] meanForcesN = new double[model.Links];

    /// <summary>Call it once a period. Returns the link, or null.</summary>
    /// <param name="forcesN">By link, what the law gives, at a scale of 1.</param>
    /// <param name="goalsM">By link; null in open loop.</param>
    public int? Exceeded(ChainState now, IReadOnlyList<double> forcesN, IReadOnlyList<double?> goalsM)
    {
        for (int each = 0; each < meanForcesN.Length; each++)
        {
            meanForcesN[each] += (forcesN[each] - meanForcesN[each]) / MeanPeriods;
        }

        ChainState meanwhile = Meanwhile(now, LongestS);
        int link = Enumerable.Range(0, model.Links)
            .MaxBy(each => brake.ImpulseNs(each, now.RatesMS) / model.StrongestN(each, meanwhile.GapsM[each]));
        (double gapM, double rateMS) = (now.GapsM[link], now.RatesMS[link]);
        if (rateMS < SlowestMS || Math.Min(forcesN[link], meanForcesN[link]) < -BrakingShare * model.StrongestN(link, gapM)
            || StoppingS(meanwhile) is var stoppingS && stoppingS < LongestS)
        {
            return null;
        }

        double wayM = rateMS * stoppingS / 2;
        bool planned = wayM < WayShare * (goalsM[link] - gapM);
        return !planned || (wayM > RunawayShare * gapM && StoppingS(Meanwhile(now, LongestBeforeGoalS)) > LongestBeforeGoalS) ? link : null;
    }

    // Under a steady deceleration, a gap is on average a third of its rate times the stopping time further out.
    private static ChainState Meanwhile(ChainState now, double stoppingS) =>
        now with { GapsM = [.. now.GapsM.Zip(now.RatesMS, (gapM, rateMS) => gapM + (Math.Max(0, rateMS) * stoppingS / 3))] };

    // Gaps that close may ease the braking of those that open, but never count against it.
    private double StoppingS(ChainState chain) => Math.Min(
        brake.StoppingS(chain), brake.StoppingS(chain with { RatesMS = [.. chain.RatesMS.Select(rateMS => Math.Max(0, rateMS))] }));
}
