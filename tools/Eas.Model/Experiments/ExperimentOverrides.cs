using System.Globalization;
using Eas.Files;

namespace Eas.Experiments;

/// <summary>Command-line options that replace parts of an experiment. Null leaves a part as it is.</summary>
public sealed record ExperimentOverrides
{
    public ControllerKind? Controller { get; init; }

    /// <summary>One gap per link, left to right.</summary>
    public IReadOnlyList<double>? StartM { get; init; }

    /// <summary>The first goals, one per link. Later goal changes stay.</summary>
    public IReadOnlyList<double>? GoalM { get; init; }

    public double? DurationS { get; init; }

    public Tones? Tones { get; init; }

    /// <summary>The file of a law of the user's own. It gets the experiment's parameters.</summary>
    public string? LawFile { get; init; }

    /// <summary>Takes the options as typed; null for one that was not given.</summary>
    public static ExperimentOverrides Parse(
        string? controller = null, string? start = null, string? goal = null, string? duration = null) => new()
        {
            Controller = controller is null ? null : ParseController(controller),
            StartM = start?.Split(',').Select(gap => ParseNumber("--start", gap, ExperimentLimits.GapM)).ToArray(),
            GoalM = goal?.Split(',').Select(gap => ParseNumber("--goal", gap, ExperimentLimits.GapM)).ToArray(),
            DurationS = duration is null ? null : ParseNumber("--duration", duration, ExperimentLimits.DurationS),
        };

    /// <exception cref="InputException">An option is out of range, or does not fit this experiment.</exception>
    public Experiment ApplyTo(Experiment experiment)
    {
        ControllerKind controller = Controller ?? (LawFile is null ? experiment.Controller : ControllerKind.Own);
        CheckController(experiment, controller);
        CheckGaps("--start", StartM, experiment);
        CheckGaps("--goal", GoalM, experiment);
        if (DurationS is { } duration)
        {
            CheckRange("--duration", duration, ExperimentLimits.DurationS);
        }

        bool openLoop = controller == ControllerKind.OpenLoop;
        return Assignment.Complete(experiment with
        {
            Controller = controller,
            Law = controller == ControllerKind.Own ? LawOf(experiment) : null,
            Tones = Tones ?? experiment.Tones,
            DurationS = DurationS ?? experiment.DurationS,
            Links =
            [
                .. experiment.Links.Select((link, i) => link with
                {
                    StartM = StartM?[i] ?? link.StartM,
                    GoalM = GoalM?[i] ?? link.GoalM,
                    LeftAmplitudeA = openLoop ? link.LeftAmplitudeA : 0,
                    RightAmplitudeA = openLoop ? link.RightAmplitudeA : 0,
                }),
            ],
        });
    }

    private OwnLaw LawOf(Experiment experiment) => LawFile is null
        ? experiment.RequireLaw()
        : OwnLaw.At(LawFile) with { Parameters = experiment.Law?.Parameters ?? new Dictionary<string, double>() };

    private void CheckController(Experiment experiment, ControllerKind controller)
    {
        bool wasOpenLoop = experiment.Controller == ControllerKind.OpenLoop;
        string? problem = (wasOpenLoop, controller == ControllerKind.OpenLoop, GoalM) switch
        {
            _ when LawFile is not null && controller != ControllerKind.Own => "--law: replaces the controller. Leave out --controller.",
            (true, false, null) when LawFile is not null => $"--law: {experiment.Name} runs open loop and has no goal. Add --goal.",
            (false, true, _) => $"--controller: open-loop needs amplitudes, and {experiment.Name} has none. Set them in a file.",
            (true, true, not null) => $"--goal: {experiment.Name} runs open loop and has no goal. Add --controller paper.",
            (true, false, null) => $"--controller: {experiment.Name} runs open loop and has no goal. Add --goal.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    private static void CheckGaps(string option, IReadOnlyList<double>? gaps, Experiment experiment)
    {
        if (gaps is not null && gaps.Count != experiment.Links.Count)
        {
            throw new InputException(
                $"{option}: {experiment.Name} needs one gap per link: {experiment.Links.Count}, not {gaps.Count}. "
                + "Give metres with a decimal point, left to right, with commas between gaps.");
        }

        foreach (double gap in gaps ?? [])
        {
            CheckRange(option, gap, ExperimentLimits.GapM);
        }
    }

    private static void CheckRange(string option, double value, NumberRange range)
    {
        if (!range.Contains(value))
        {
            throw new InputException(FormattableString.Invariant($"{option}: must be from {range}, not {value}."));
        }
    }

    private static ControllerKind ParseController(string name) => ControllerNames.Find(name)
        ?? throw new InputException($"--controller: must be {string.Join(" or ", ControllerNames.All)}, not \"{name}\".");

    private static double ParseNumber(string option, string text, NumberRange range) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw new InputException($"{option}: \"{text}\" is not a number. Give {range}, with a decimal point and no unit.");
}
