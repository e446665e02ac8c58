using Eas.Experiments;

namespace Eas.Runs;

/// <summary>The warning for gains that a user gave to a controller which has none.</summary>
public static class IgnoredGains
{
    public const string Reason = "gains-ignored";

    /// <summary>Null also for the paper's own gains in a file for its controller, as with paper-3 and <c>--controller fast</c>.</summary>
    public static RunWarning? Of(Experiment experiment) => experiment.NamesIdleGains ? For(experiment) : OfChanged(experiment);

    /// <summary>Only if the gains are not the paper's: for experiments from a text that eas wrote, which spells every value out.</summary>
    public static RunWarning? OfChanged(Experiment experiment) =>
        experiment.Gains == Gains.Paper(experiment.Units.Count) ? null : For(experiment);

    private static RunWarning? For(Experiment experiment) => experiment switch
    {
        { FlownLaw: { Source: { } source } law } when !source.Contains("gains", StringComparison.Ordinal) =>
            new(Reason, $"{law.Name} never reads unit.gains, so [gains] changes nothing for it."),
        _ when ControllerNames.LawOf(experiment.Controller).UsesGains => null,
        _ => new(
            Reason,
            $"The {ControllerNames.Of(experiment.Controller)} controller has no gains, so [gains] changes nothing. Remove that table."),
    };
}
