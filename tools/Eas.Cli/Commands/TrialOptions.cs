using System.CommandLine;
using System.Globalization;
using Eas.Experiments;
using Eas.Files;
using Eas.Sweeps;
using Eas.Trials;

namespace Eas.Cli.Commands;

/// <summary>The options by which <c>eas run</c> finds its own start, and flies a series.</summary>
internal sealed class TrialOptions
{
    private readonly Option<bool> goToStart = new("--go-to-start")
    {
        Description = "First fly the units from where they stand to the experiment's start.",
    };

    private readonly Option<string> trials = new("--trials")
    {
        Description = "Go to the start and run, N times for each combination of --vary.",
        HelpName = "N",
    };

    private readonly Option<string[]> vary = new("--vary")
    {
        Description = "As in eas sweep, but for no key of the plant or of [hardware]; repeatable. Every combination is flown.",
        HelpName = "KEY=VALUES",
    };

    private readonly Option<bool> resume = new("--resume")
    {
        Description = "Go on with the series in --out. Give the other options as before; --trials may be larger.",
    };

    private readonly Option<string> tolerance = new("--start-tolerance")
    {
        Description = $"How far from the start a gap may be; its rate may be a quarter of that a second. Default: {StartTolerance.Usual}.",
        HelpName = "MM",
    };

    public TrialOptions(Command command) => Array.ForEach<Option>([goToStart, trials, vary, resume, tolerance], command.Add);

    /// <param name="piloted">Whether the units will fly to the start.</param>
    public StartTolerance Tolerance(ParseResult parsed, bool piloted) => parsed.GetValue(tolerance) switch
    {
        null => StartTolerance.Usual,
        _ when !piloted => throw new InputException($"{tolerance.Name}: goes only with {goToStart.Name} or {trials.Name}."),
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double millimetres)
            && StartTolerance.RangeMm.Contains(millimetres) => new StartTolerance(millimetres / 1e3),
        var text => throw new InputException($"{tolerance.Name}: must be a number from {StartTolerance.RangeMm}, not \"{text}\"."),
    };

    public bool GoesToStart(ParseResult parsed) => parsed.GetValue(goToStart);

    /// <summary>Null for a single run.</summary>
    public Series? Read(ParseResult parsed, Experiment experiment, string? directory)
    {
        int? count = WholeOption.Read(trials.Name, parsed.GetValue(trials), SweepPlan.MostRuns);
        SweepAxis[] axes = [.. (parsed.GetValue(vary) ?? []).Select(SweepAxis.Parse)];
        return count is not null || axes.Length > 0
            ? new Series(SweepPlan.OfTrials(experiment, count ?? 1, axes), directory, parsed.GetValue(resume))
            : parsed.GetValue(resume)
                ? throw new InputException("--resume: add it to the command that began the series, with its --trials and --vary.")
                : null;
    }
}
