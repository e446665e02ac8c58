using System.CommandLine;
using Eas.Experiments;
using Eas.Files;
using Eas.Flash;
using Eas.OwnLaws;

namespace Eas.Cli.Commands;

/// <summary>The experiment argument, and the options that override parts of it.</summary>
internal sealed class ExperimentOptions
{
    private readonly Argument<string> experiment = new("experiment") { Description = "A TOML file, or a built-in name such as paper-6." };
    private readonly Argument<string[]> experiments = new("experiment") { Description = "TOML files, or built-in names such as paper-6." };
    private readonly Option<string> controller = new("--controller")
    {
        Description = "The control law.",
        HelpName = string.Join('|', ControllerNames.All),
    };
    private readonly Option<string> start = new("--start") { Description = "Starting gaps in metres, left to right.", HelpName = "A,B" };
    private readonly Option<string> goal = new("--goal") { Description = "Goal gaps in metres, left to right.", HelpName = "A,B" };
    private readonly Option<string> duration = new("--duration") { Description = "The run's length in seconds.", HelpName = "S" };
    private readonly Option<string> tones = ToneOption.Create();
    private readonly Option<string> model = new("--model")
    {
        Description = "A file from eas identify, for the fast controller and a simulated plant.",
        HelpName = "FILE",
    };
    private readonly Option<string> law = new("--law")
    {
        Description = "A control law of your own, in Python (.py) or for Octave and MATLAB (.m). See eas law.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> units = new("--unit")
    {
        Description = "A unit's file, in place of the one with its number; repeatable. It wins over the experiment's [hardware].",
        HelpName = "FILE",
    };
    private readonly bool placesUnits;
    private readonly bool takesLaw;

    /// <param name="placesUnits">Whether the command builds the units and puts them at a start: a live run takes them as they are.</param>
    /// <param name="several">Whether it takes any number of experiments, for <see cref="ReadAll"/>.</param>
    /// <param name="takesLaw">False for a command that runs no controller.</param>
    public ExperimentOptions(Command command, bool placesUnits = true, bool several = false, bool takesLaw = true)
    {
        this.takesLaw = takesLaw;
        command.Arguments.Add(several ? experiments : experiment);
        this.placesUnits = placesUnits;
        Option[] options = placesUnits ? [controller, tones, start, goal, duration, model, units]
            : [controller, tones, goal, duration, model];
        foreach (Option option in options)
        {
            command.Add(option);
        }

        if (takesLaw)
        {
            command.Add(law);
        }
    }

    public Experiment Read(ParseResult parsed) => Read(parsed, Source(parsed));

    public ExperimentArgument Source(ParseResult parsed) => ExperimentArgument.Read(parsed.GetRequiredValue(experiment));

    // The parser takes an option that it does not know for one more experiment.
    public IReadOnlyList<Experiment> ReadAll(ParseResult parsed) => parsed.GetValue(experiments) switch
    {
        null or [] => throw new InputException("Name an experiment: a TOML file, or a built-in name such as paper-6."),
        var names when Array.Find(names, name => name.StartsWith('-') && !Path.Exists(name)) is { } unknown =>
            throw new InputException($"\"{unknown}\" is not understood. See eas {parsed.CommandResult.Command.Name} --help."),
        var names => WithUnits(parsed, [.. names.Select(name => Overridden(parsed, ExperimentArgument.Read(name)))]),
    };

    public Experiment Read(ParseResult parsed, ExperimentArgument source) => WithUnits(parsed, [Overridden(parsed, source)])[0];

    /// <summary>Says which files the units came from.</summary>
    public static void NameUnits(TextWriter writer, params IEnumerable<Experiment> flown) =>
        UnitFiles.Lines(flown).ToList().ForEach(writer.WriteLine);

    private IReadOnlyList<Experiment> WithUnits(ParseResult parsed, IReadOnlyList<Experiment> read) =>
        placesUnits ? UnitFiles.Apply(read, parsed.GetValue(units) ?? [], Environment.CurrentDirectory) : read;

    private Experiment Overridden(ParseResult parsed, ExperimentArgument source)
    {
        var overrides = ExperimentOverrides
            .Parse(parsed.GetValue(controller), parsed.GetValue(start), parsed.GetValue(goal), parsed.GetValue(duration));
        overrides = overrides with { Tones = ToneOption.Read(parsed, tones) };
        Experiment overridden = takesLaw
            ? Interpreter.Ready((overrides with { LawFile = parsed.GetValue(law) }).ApplyTo(source.OnTrack()))
            : overrides.ApplyTo(source.OnTrack());
        return parsed.GetValue(model) is { } path ? ModelFile.Apply(path, overridden) : overridden;
    }
}
