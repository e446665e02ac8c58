using Eas.Analysis.Motion;

namespace Eas.Ground.Braking;

/// <summary>
/// The forces that bring a chain to rest. Each link takes out the momentum of the units on its left against those on its right. If
/// the weakest link cannot keep up, all give way alike, so that every gap slows in step and none is thrown. Only a gap that would
/// otherwise come to harm gets more.
/// </summary>
/// <param name="minimumGapsM">By link.</param>
internal sealed class BrakeLaw(ChainModel model, CurrentShares shares, double[] minimumGapsM)
{
    /// <summary>How long a rate goes on moving a gap once the coils are off: 60 s under the bench plant's friction give 34 s.</summary>
    public const double CoastS = 40;

    // The time constant of the last part. The filter looks past the delay, so it is bounded by a force 2.5 times the expected one.
    private const double DecayS = 0.7;

    // A gap that is out of room is stopped within the delay of an order. It may then bounce, but only away from the minimum.
    private const double QuickestS = 0.25;

    // A gap is stopped this far above the minimum if it can be.
    private const double ClearanceM = 0.015;
    private const double LeastRoomM = 0.003;

    // Gusts and the bench plant's tilt can move a resting gap by 40 mm in a minute. So one that has come near the minimum is moved out
    // to here, at no more than this rate, and in time for the rest.
    private const double ParkM = 0.05;
    private const double ParkedM = 0.04;
    private const double ParkRateMS = 0.01;
    private const double ParkDecayS = 2;
    private const double LastS = 4.5;

    // A reversed coil would pull, so parking gains no more than this in each time constant until the force has been seen to push.
    private const double ProbeMS = 0.7e-3;

    private const int Sweeps = 8;
    private const int Halvings = 10;

    private int Links => model.Links;

    /// <summary>Whether a gap has yet to be moved away from the minimum.</summary>
    /// <param name="leftS">The time that braking has left.</param>
    public bool Parks(int link, double gapM, double leftS) => leftS > LastS && gapM < minimumGapsM[link] + ParkedM;

    /// <summary>How fast the units on a link's two sides move apart, by their centres of mass. It serves accelerations too.</summary>
    public double SpreadRate(int link, ReadOnlySpan<double> rates)
    {
        double sum = 0;
        for (int gap = 0; gap < Links; gap++)
        {
            sum += model.SpreadWeight(link, gap) * rates[gap];
        }

        return sum;
    }

    /// <summary>The impulse with which a link must pull to stop its two sides against each other. No other link can do that.</summary>
    public double ImpulseNs(int link, ReadOnlySpan<double> ratesMS) => SpreadRate(link, ratesMS) / model.SpreadPerNewton(link);

    /// <summary>How long the gaps take to stop in step, with the forces that these gaps allow.</summary>
    public double StoppingS(ChainState chain)
    {
        Span<double> impulses = stackalloc double[Links];
        for (int link = 0; link < Links; link++)
        {
            impulses[link] = ImpulseNs(link, chain.RatesMS) / PullNPerA2(chain, link);
        }

        return 1 / shares.LargestMultiple(impulses);
    }

    /// <summary>By link, the product of its ends' amplitudes, with the sign of the force: positive repels.</summary>
    /// <param name="leftS">The time that braking has left.</param>
    public double[] Products(ChainState chain, double leftS)
    {
        double[] pulls = [.. Enumerable.Range(0, Links).Select(link => PullNPerA2(chain, link))];
        double[] inStepN = [.. Enumerable.Range(0, Links).Select(link => InStepN(chain, link, leftS))];
        double?[] needsMS2 = [.. Enumerable.Range(0, Links).Select(link => NeedMS2(chain, link, leftS))];
        double[] Mixed(double share) => [.. Forces(chain, inStepN, share, needsMS2).Zip(pulls, (forceN, pull) => forceN / pull)];

        double most = Math.Min(1, shares.LargestMultiple([.. inStepN.Zip(pulls, (forceN, pull) => forceN / pull)]));
        double least = shares.Allow(Mixed(most)) ? most : 0;
        for (int halving = 0; halving < Halvings && least < most; halving++)
        {
            double middle = (least + most) / 2;
            (least, most) = shares.Allow(Mixed(middle)) ? (middle, most) : (least, middle);
        }

        return Mixed(least);
    }

    private double PullNPerA2(ChainState chain, int link) => chain.Scales[link] * model.PullNPerA2(link, chain.GapsM[link]);

    private double InStepN(ChainState chain, int link, double leftS)
    {
        // A link's own force opens its gap by this many times its spread.
        double leverage = model.GapPerLinkNewton(link, link) / model.SpreadPerNewton(link);
        double fastestMS = chain.Proved[link] ? ParkRateMS : Math.Min(ParkRateMS, Math.Max(0, chain.RatesMS[link]) + ProbeMS);
        double wantedMS = Parks(link, chain.GapsM[link], leftS)
            ? Math.Min(fastestMS, (minimumGapsM[link] + ParkM - chain.GapsM[link]) / ParkDecayS) / leverage
            : 0;
        return (((wantedMS - SpreadRate(link, chain.RatesMS)) / DecayS) - SpreadRate(link, chain.TiltsMS2)) / model.SpreadPerNewton(link);
    }

    // The least acceleration that keeps a closing gap from the minimum, in the braking and in the coast after it.
    private double? NeedMS2(ChainState chain, int link, double leftS)
    {
        double closingMS = -chain.RatesMS[link];
        double roomM = Math.Max(LeastRoomM, chain.GapsM[link] - minimumGapsM[link] - ClearanceM);
        double toStopMS2 = Math.Min(closingMS / QuickestS, closingMS * closingMS / (2 * roomM));
        double toCoastMS2 = (closingMS - (roomM / CoastS)) / Math.Max(DecayS, leftS - (3 * DecayS));
        return closingMS * (leftS + CoastS) < roomM ? null : Math.Max(toStopMS2, toCoastMS2);
    }

    // A share of the forces in step, with as much more on each link as its gap needs: projected Gauss-Seidel.
    private double[] Forces(ChainState chain, double[] inStepN, double share, double?[] needsMS2)
    {
        double[] forcesN = [.. inStepN.Select(forceN => share * forceN)];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int link = 0; link < Links; link++)
            {
                if (needsMS2[link] - chain.TiltsMS2[link] - model.GapAccelerationMS2(link, forcesN) is { } shortfall)
                {
                    forcesN[link] = Math.Max(share * inStepN[link], forcesN[link] + (shortfall / model.GapPerLinkNewton(link, link)));
                }
            }
        }

        return forcesN;
    }
}
