using Eas.Experiments;

namespace Eas.Simulator.LeastTime;

/// <summary>
/// The least time in which the current limit can bring the true gaps into their bands for good, from rest. The plant is the bench
/// without gusts or tilt, with the force scale and friction of the experiment's model. The tones are the experiment's, and the controller
/// knows everything. docs/research/limit.md has the method.
/// </summary>
/// <param name="IsBound">Whether the coils may have been allowed more than they can do, so that the true least time is longer.</param>
/// <param name="Steps">The way to do it, and then to stop. A drive is a link's pull, as a share of the most that it has.</param>
public sealed record SettlingLimit(double Seconds, bool IsBound, IReadOnlyList<(double Seconds, double[] Drives)> Steps)
{
    /// <summary>How far a gap may pass its goal.</summary>
    public const double OvershootM = 0.003;

    /// <summary>From the start to the goals that hold when control begins. Null in open loop, or if the search finds none.</summary>
    public static SettlingLimit? Of(Experiment experiment, CancellationToken cancel = default) =>
        experiment.Controller == ControllerKind.OpenLoop
            ? null
            : Of(experiment, [.. experiment.Links.Select(link => link.StartM)], GoalsM(experiment, experiment.ControlStartS), cancel);

    /// <summary>For another move of the experiment's units. Null if the search finds none, or the supply cannot drive the tones.</summary>
    /// <exception cref="ArgumentException">A link lacks a start or a goal, or one is out of range.</exception>
    public static SettlingLimit? Of(
        Experiment experiment, IReadOnlyList<double> startsM, IReadOnlyList<double> goalsM, CancellationToken cancel = default)
    {
        if (startsM.Count != experiment.Links.Count || goalsM.Count != startsM.Count
            || !startsM.Concat(goalsM).All(ExperimentLimits.GapM.Contains))
        {
            throw new ArgumentException($"Each link of {experiment.Name} needs one start and one goal, from {ExperimentLimits.GapM}.");
        }

        var move = new Move(experiment, startsM, goalsM);
        return move.IsDrivable ? new SettlingSearch(move).Run(cancel) : null;
    }

    internal static double[] GoalsM(Experiment experiment, double timeS) =>
        [.. experiment.Links.Select((link, index) => experiment.GoalAt(index, timeS) ?? link.StartM)];
}
