using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using static System.FormattableString;

namespace Eas.Simulator.LeastTime;

/// <summary>The <see cref="SettlingLimit"/> of an experiment's moves with either shape of tone, for its user.</summary>
public static class LimitTable
{
    /// <summary>Null if the experiment has no move: it is open loop, or ends before control starts.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static TextTable? Of(Experiment experiment, CancellationToken cancel = default)
    {
        if (experiment.Controller == ControllerKind.OpenLoop || experiment.ControlStartS >= experiment.DurationS)
        {
            return null;
        }

        (double[] From, double[] To)[] moves = [.. Moves(experiment).DistinctBy(move => (Gaps(move.From), Gaps(move.To)))];
        Experiment?[] shapes = [Flyable(experiment, Tones.Sine), Flyable(experiment, Tones.Flat)];
        string Cell(Experiment? shaped, (double[] From, double[] To) move) => shaped is null ? "refused"
            : SettlingLimit.Of(shaped, move.From, move.To, cancel) is { } limit ? Invariant($"{limit.Seconds:F1}")
            : "not found";
        string[][] rows = Trial.OnAllCores<(double[] From, double[] To), string[]>(
            moves, move => [Gaps(move.From), Gaps(move.To), .. shapes.Select(shaped => Cell(shaped, move))], cancel);
        string plant = experiment.Model is null ? "the bench plant" : "the bench plant with the model's force and viscous friction";
        return new TextTable(
            "Least time to settle that the current limit allows", ["From m", "To m", "Sines s", "Flat tops s"], rows, LabelColumns: 2)
        {
            Notes =
            [
                Invariant($"Computed for {plant}: level, from rest, with perfect knowledge and at most ")
                    + Invariant($"{SettlingLimit.OvershootM * 1e3} mm of overshoot."),
                Invariant($"The first counts from the start of control. A run's settling time also holds the {experiment.ControlStartS} s ")
                    + "before it.",
                .. experiment.Units.Count > 3 ? ["With over three units it is a bound: the least time may be longer."] : (string[])[],
                .. shapes.Contains(null) ? ["Refused: this experiment cannot use those tones. Choose them with --tones to see why."]
                    : (string[])[],
            ],
        };
    }

    // The other shape gets the frequencies and the current limit that --tones would give it.
    private static Experiment? Flyable(Experiment experiment, Tones tones)
    {
        try
        {
            Experiment shaped = tones == experiment.Tones ? experiment : new ExperimentOverrides { Tones = tones }.ApplyTo(experiment);
            PlanLimits.Require(shaped);
            return shaped;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static IEnumerable<(double[] From, double[] To)> Moves(Experiment experiment)
    {
        IEnumerable<double> changesS = experiment.GoalChanges.Select(change => change.TimeS)
            .Where(timeS => timeS > experiment.ControlStartS && timeS < experiment.DurationS);
        double[][] formations =
        [
            [.. experiment.Links.Select(link => link.StartM)],
            .. changesS.Prepend(experiment.ControlStartS).Select(timeS => SettlingLimit.GoalsM(experiment, timeS)),
        ];
        return formations.Zip(formations.Skip(1));
    }

    private static string Gaps(double[] gapsM) => string.Join(", ", gapsM.Select(gapM => Invariant($"{gapM}")));
}
