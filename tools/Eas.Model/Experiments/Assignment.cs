namespace Eas.Experiments;

/// <summary>Chooses what an experiment's file leaves open.</summary>
internal static class Assignment
{
    private const int Open = 0;

    private static readonly int[] FrequenciesHz = [10, 20, 30, 40, 50, 60, 70, 80];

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
        bool Allowed(int link, int candidate) => experiment.Tones == Tones.Sine
            || (candidate <= ExperimentLimits.HighestFrequencyHz(experiment.Controller)
                && hertz.Where((other, at) => at != link && other != Open && other != candidate)
                    .All(other => ToneShape.SharedHarmonicHz(candidate, other) is null));

        // Sines have more frequencies than links, so an unused one ends each search. Flat tops have three or four, and in a long
        // chain the one that leaves the least force must do.
        foreach (int link in Enumerable.Range(0, hertz.Length).Where(link => hertz[link] == Open))
        {
            double Disturbance(int candidate)
            {
                hertz[link] = candidate;
                return Enumerable.Range(0, hertz.Length).Where(other => hertz[other] == candidate)
                    .Max(other => Math.Abs(other - link) == 1 ? double.MaxValue : Leftover.Of(experiment, hertz, other));
            }

            int[] candidates = [.. FrequenciesHz.Where(candidate => Allowed(link, candidate)).DefaultIfEmpty(FrequenciesHz[0])];
            hertz[link] = candidates.Cast<int?>().FirstOrDefault(candidate => Disturbance(candidate!.Value) <= Leftover.Tolerated)
                ?? candidates.MinBy(Disturbance);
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
