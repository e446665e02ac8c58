using Eas.Boards;

namespace Eas.Experiments;

/// <summary>The mean force that is left between links which share a frequency.</summary>
public static class Leftover
{
    /// <summary>A frequency is only given out again where no link's leftover would then be larger than this.</summary>
    public const double Tolerated = 0.05;

    /// <summary>
    /// The forces on a link's two coils from all other coils at its frequency, as a share of the force between the two, if all
    /// amplitudes are equal and the signs are the worst. It is the largest over the start and all goals.
    /// </summary>
    public static double Of(Experiment experiment, int link) =>
        Of(experiment, [.. experiment.Links.Select(each => each.FrequencyHz)], link);

    internal static double Of(Experiment experiment, int[] frequenciesHz, int link) => Formations(experiment).Max(gapsM =>
    {
        double Force(int unit, int otherUnit) => CoilForce.Loops(
            experiment.UnitAt(unit).Coil, experiment.UnitAt(otherUnit).Coil,
            gapsM[Math.Min(unit, otherUnit)..Math.Max(unit, otherUnit)].Sum());

        return Enumerable.Range(0, gapsM.Length)
            .Where(other => Math.Abs(other - link) > 1 && frequenciesHz[other] == frequenciesHz[link])
            .Sum(other => Force(link, other) + Force(link, other + 1) + Force(link + 1, other) + Force(link + 1, other + 1))
            / Force(link, link + 1);
    });

    private static IEnumerable<double[]> Formations(Experiment experiment) =>
    [
        [.. experiment.Links.Select(link => link.StartM)],
        [.. experiment.Links.Select(link => link.GoalM ?? link.StartM)],
        .. experiment.GoalChanges.Select(change => change.GoalsM.ToArray()),
    ];
}
