using System.CommandLine;
using System.CommandLine.Parsing;
using Eas.Experiments;
using Eas.Files;
using Eas.Space;

namespace Eas.Cli.Commands;

/// <summary><c>eas sim</c> for a formation in three dimensions.</summary>
internal static class FormationSim
{
    public static int Run(ExperimentArgument source, ParseResult parsed, PlantOptions plantOptions, Terminal terminal)
    {
        IEnumerable<string> given = parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(result => !result.Implicit)
            .Select(result => result.Option.Name);
        if (given.Except(["--out", "--duration", "--seed"]).FirstOrDefault() is { } option)
        {
            throw new InputException(
                $"{option}: does not apply to {source.FileName}, a formation in three dimensions. {Reason(option)}");
        }

        Formation formation = FormationFile.Parse(source.Text, source.FileName, new FormationOverrides(
            ExperimentOverrides.Parse(duration: parsed.GetValue<string>("--duration")).DurationS,
            given.Contains("--seed") ? plantOptions.Read(parsed).Seed : null));
        var run = new FormationRun(formation, parsed.GetValue<string>("--out"));
        terminal.Out.WriteLine(
            $"Simulating {formation.Settings.Name}: {formation.Size}, {FormationText.Of(formation.Settings.Model)} model.");
        FormationSummary summary = terminal.WithProgress("Flying", progress => run.Fly(progress, terminal.Stop));
        terminal.Print(FormationTable.Of(summary.Settings, summary.Metrics!));
        RunEnding.Explain(summary.Outcome, terminal);
        terminal.Out.WriteLine($"Report: {FormationReport.Write(run.Folder.Path)}");
        return ExitCode.Of(summary.Outcome);
    }

    private static string Reason(string option) => option switch
    {
        "--start" or "--goal" => "It gives gaps along the track. Set starts and goals in the formation's file.",
        "--controller" or "--law" => "Only the paper's law is defined there. Set its [gains] in the formation's file.",
        "--plant" or "--plant-set" or "--model" or "--unit" => "It describes the air track. Set model and [hardware] in the file.",
        "--fault" => "No firmware, sensor or radio is simulated there, so none can break.",
        "--waveform" => $"The amplitudes and frequencies of all tones are in {FormationLog.LinksFile}.",
        "--live" or "--live-port" => "The live page shows a track. The report's view has a time slider.",
        _ => "It takes only --out, --duration and --seed.",
    };
}
