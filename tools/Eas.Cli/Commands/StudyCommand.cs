using System.CommandLine;
using Eas.Runs;
using Eas.Simulator;
using Eas.Studies;

namespace Eas.Cli.Commands;

internal static class StudyCommand
{
    public static Command Create(Terminal terminal)
    {
        var plant = new Option<string>("--plant")
        {
            Description = "The plant whose friction is replaced: ideal or bench. Default: bench.",
            HelpName = "NAME",
        };
        Command friction = Study(
            "friction",
            "Fits linear, Coulomb and sublinear friction to the paper's settling times, and tries the fits on its other figures.",
            (parsed, seeds, progress) =>
                FrictionStudy.Fly(FrictionLaw.All, parsed.GetValue(plant) ?? Plant.BenchName, seeds, progress, terminal.Stop),
            terminal);
        friction.Add(plant);
        return new Command("study", "Simulates a question that the paper raises.\nExample: eas study direct-current")
        {
            Study(
                "direct-current",
                "Compares alternating current with central and local solvers for direct current, on three units.",
                (_, seeds, progress) => DirectCurrentStudy.Fly(seeds, progress, terminal.Stop),
                terminal),
            friction,
        };
    }

    private static Command Study(string name, string description, Func<ParseResult, int, Action<double>, IStudy> fly, Terminal terminal)
    {
        var seeds = new Option<string>("--seeds")
        {
            Description = $"Runs behind each median. Default: {CompareCommand.DefaultSeeds}.",
            HelpName = "N",
        };
        var output = new Option<string>("--out")
        {
            Description = $"A new or empty folder. Default: runs/{name}-DATE-TIME.",
            HelpName = "FOLDER",
        };
        var command = new Command(name, $"{description}\nExample: eas study {name} --seeds 5 --out runs/{name}") { seeds, output };
        command.SetAction(parsed =>
        {
            int count = CompareCommand.ReadSeeds(parsed.GetValue(seeds));
            using var folder = new StudyFolder(parsed.GetValue(output), name);
            terminal.Out.WriteLine("Simulating. Fewer --seeds take less time.");
            IStudy study = terminal.WithProgress("Flying", progress => fly(parsed, count, progress));
            foreach (TextTable table in study.Tables())
            {
                terminal.Print(table);
            }

            terminal.Out.WriteLine($"Report, beside its CSV files: {folder.Save(study)}");
            return ExitCode.Success;
        });
        return command;
    }
}
