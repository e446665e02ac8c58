namespace Eas.Experiments;

/// <summary>Chooses what an experiment's file leaves open about its links.</summary>
internal static class Assignment
{
    /// <summary>The frequency of a link that has none yet.</summary>
    public const int Open = 0;

    private const int LowestHz = 10;

    /// <summary>From left to right, each open link gets the lowest frequency that is free or far enough away.</summary>
    public static IReadOnlyList<Link> Frequencies(Experiment experiment)
    {
        int[] hertz = [.. experiment.Links.Select(link => link.FrequencyHz)];
        bool Fits(int link) => Enumerable.Range(0, hertz.Length).Where(other => hertz[other] == hertz[link])
            .All(other => Math.Abs(other - link) != 1 && Leftover.Of(experiment, hertz, other) <= Leftover.Tolerated);

        // There are more frequencies than links, so an unused one ends each search.
        foreach (int link in Enumerable.Range(0, hertz.Length).Where(link => hertz[link] == Open))
        {
            do
            {
                hertz[link] += LowestHz;
            }
            while (!Fits(link));
        }

        return [.. experiment.Links.Zip(hertz, (link, chosen) => link with { FrequencyHz = chosen })];
    }

    /// <summary>
    /// The γ at which every coil's amplitudes have the same sum while all links ask for the same product, so that the outer units,
    /// with one tone, relieve the inner ones. It is the ratio of neighbours in the chain's first eigenvector.
    /// </summary>
    public static double LeftShare(int unitCount, int link) =>
        Math.Round(double.SinPi((link + 2.0) / (unitCount + 1)) / double.SinPi((link + 1.0) / (unitCount + 1)), 3);
}
