using Firmware.Core.Control;

namespace Eas.Ground.Braking;

/// <summary>Shares each unit's current between its two links. A link's force goes with the product of its ends' amplitudes.</summary>
internal sealed class CurrentShares
{
    private const int Halvings = 16;

    private readonly double[] limitsA;

    // By place: the peak of two tones is at most the larger amplitude plus this share of the smaller.
    private readonly double[] secondTones;

    /// <param name="limitsA">By place.</param>
    /// <param name="links">Left to right, as the right end of each sees it.</param>
    public CurrentShares(double[] limitsA, IReadOnlyList<Link> links)
    {
        const long Whole = 1_000_000;
        this.limitsA = limitsA;
        secondTones =
        [
            1,
            .. links.Zip(links.Skip(1), (left, right) => new TonePeak(left, right))
                .Select(peak => ((double)Math.Max(peak.Of(Whole, Whole), peak.Of(Whole, -Whole)) / Whole) - 1),
            1,
        ];
    }

    /// <summary>Whether all links can have these products at once, whatever their signs.</summary>
    public bool Allow(ReadOnlySpan<double> productsA2) => Fill(productsA2, 1, stackalloc double[2 * productsA2.Length]);

    /// <summary>The largest multiple of these products that all links can have at once; infinite if all are zero.</summary>
    public double LargestMultiple(ReadOnlySpan<double> productsA2)
    {
        double most = double.PositiveInfinity;
        for (int link = 0; link < productsA2.Length; link++)
        {
            most = Math.Min(most, limitsA[link] * limitsA[link + 1] / Math.Abs(productsA2[link]));
        }

        // With half of each unit's current, every link has a quarter of that.
        double least = most / 4;
        Span<double> amplitudesA = stackalloc double[2 * productsA2.Length];
        for (int halving = 0; halving < Halvings && double.IsFinite(most); halving++)
        {
            double middle = (least + most) / 2;
            (least, most) = Fill(productsA2, middle, amplitudesA) ? (middle, most) : (least, middle);
        }

        return least;
    }

    /// <summary>The amplitudes' sizes, by end. Products that are too large are all scaled down alike.</summary>
    public double[] AmplitudesA(ReadOnlySpan<double> productsA2)
    {
        double[] amplitudesA = new double[2 * productsA2.Length];
        double multiple = LargestMultiple(productsA2);
        if (double.IsFinite(multiple))
        {
            Fill(productsA2, multiple, amplitudesA);
        }

        // A sweep from the left gives each link's left end all that is free. Where a link needs less, its two ends give up alike.
        for (int link = productsA2.Length - 1; link >= 0; link--)
        {
            double takenA = link + 1 < productsA2.Length ? amplitudesA[(2 * link) + 2] : 0;
            (double leftA, double rightA) = (amplitudesA[2 * link], Math.Max(amplitudesA[(2 * link) + 1], FreeA(link + 1, takenA)));
            double share = leftA * rightA > 0 ? Math.Sqrt(Math.Abs(productsA2[link]) * Math.Min(1, multiple) / (leftA * rightA)) : 0;
            (amplitudesA[2 * link], amplitudesA[(2 * link) + 1]) = (leftA * share, rightA * share);
        }

        return amplitudesA;
    }

    private bool Fill(ReadOnlySpan<double> productsA2, double multiple, Span<double> amplitudesA)
    {
        double takenA = 0;
        for (int link = 0; link < productsA2.Length; link++)
        {
            amplitudesA[2 * link] = FreeA(link, takenA);
            takenA = productsA2[link] == 0 ? 0 : multiple * Math.Abs(productsA2[link]) / amplitudesA[2 * link];
            amplitudesA[(2 * link) + 1] = takenA;
            if (takenA > limitsA[link + 1])
            {
                return false;
            }
        }

        return true;
    }

    // What a unit has left for one link, when its other takes this.
    private double FreeA(int place, double takenA) =>
        Math.Max(0, Math.Min(limitsA[place] - (secondTones[place] * takenA), (limitsA[place] - takenA) / secondTones[place]));
}
