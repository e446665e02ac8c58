using Eas.Experiments;
using Eas.Runs;

namespace Eas.Ground.Watching;

/// <summary>Whether the units stand where an experiment starts. From anywhere else, its figures are another experiment's.</summary>
internal static class StartCheck
{
    // What a hand and a calibrated sensor can be asked for.
    private const double ToleranceM = 0.01;

    /// <param name="gaps">By link: midway between its ends, with that figure's deviation; null if it is not known.</param>
    public static RunWarning? Of(Experiment experiment, IEnumerable<(double GapM, double DeviationM)?> gaps)
    {
        string[] wrong =
        [
            .. gaps.Select((gap, link) => gap is var (gapM, deviationM)
                && Math.Abs(gapM - experiment.Links[link].StartM) > ToleranceM + (2 * deviationM)
                    ? Invariant($"Link {experiment.Units[link]}-{experiment.Units[link + 1]} starts at {gapM:F3} m, ")
                        + Invariant($"not at the experiment's {experiment.Links[link].StartM:F3} m.")
                    : null).OfType<string>(),
        ];
        return wrong.Length == 0
            ? null
            : new(
                RunWarning.StartDiffers,
                $"{string.Join(' ', wrong)} From there, settling and overshoot are not those of {experiment.Name}.");
    }
}
