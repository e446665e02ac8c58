namespace Eas.Experiments;

/// <summary>Chooses what an experiment's file leaves open.</summary>
internal static class Assignment
{
    private const int Open = 0;
    private const int LowestHz = 10;

    /// <summary>Chooses anew, so call it again after changing gaps, controller or hardware.</summary>
    public static Experiment Complete(Experiment experiment)
    {
        int[] hertz = Frequencies(experiment);
        bool closedLoop = experiment.Controller != ControllerKind.OpenLoop;
        Experiment tuned = experiment with
        {
            Links =
            [
                .. experiment.Links.Select((link, index) => link with
                {
                    FrequencyHz = hertz[index],
                    LeftShare = link.ShareIsChosen && closedLoop ? LeftShare(experiment.Units.Count, index) : link.LeftShare,
                }),
            ],
        };

        // A program may have set a limit since the file was read. Only the choice of tones, or other units, reopen it.
        bool reopened = tuned.CurrentLimitIsChosen || tuned.Described.Count > 0;
        return reopened ? tuned with { CurrentLimitA = CurrentLimitA(tuned) } : tuned;
    }

    /// <summary>An open limit is the highest of the units' own, and under chosen tones no more than the supplies can drive.</summary>
    public static double CurrentLimitA(Experiment experiment)
    {
        if (!experiment.CurrentLimitIsOpen)
        {
            return experiment.CurrentLimitA;
        }

        double highestA = experiment.AllUnits().Max(unit => unit.Limits.CurrentAmps);
        return experiment.CurrentLimitIsChosen
            ? Math.Clamp(CoilVoltage.HighestCurrentA(experiment), ExperimentLimits.CurrentLimitA.Min, highestA)
            : highestA;
    }

    // From left to right, each open link gets the lowest frequency that is free or far enough away.
    private static int[] Frequencies(Experiment experiment)
    {
        int[] hertz = [.. experiment.Links.Select(link => link.FrequencyIsChosen ? Open : link.FrequencyHz)];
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

        return hertz;
    }

    /// <summary>
    /// The γ at which every coil's amplitudes have the same sum while all links ask for the same product, so that the outer units,
    /// with one tone, relieve the inner ones. It is the ratio of neighbours in the chain's first eigenvector.
    /// </summary>
    private static double LeftShare(int unitCount, int link) =>
        Math.Round(double.SinPi((link + 2.0) / (unitCount + 1)) / double.SinPi((link + 1.0) / (unitCount + 1)), 3);
}
