using System.CommandLine;
using Eas.Files;
using Eas.Reports;

namespace Eas.Cli.Commands;

internal static class ExperimentCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string?>("name")
        {
            Description = "A built-in experiment or formation. Without one, lists them.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Option<string>("--out")
        {
            Description = "A new file to write it to. Default: print it.",
            HelpName = "FILE",
        };
        var command = new Command("experiment", "Lists the built-in experiments and formations, or writes one out to edit."
            + "\nExample: eas experiment paper-6 --out mine.toml")
        {
            name,
            output,
        };
        command.SetAction(parsed => Run(parsed.GetValue(name), parsed.GetValue(output), terminal));
        return command;
    }

    private static void Run(string? name, string? path, Terminal terminal)
    {
        if (name is null && path is null)
        {
            foreach (string builtIn in ExperimentArgument.BuiltInNames)
            {
                terminal.Out.WriteLine($"{builtIn,-13}{ExperimentArgument.Read(builtIn).Description}");
            }
        }
        else if (name is null || !ExperimentArgument.BuiltInNames.Contains(name))
        {
            throw new InputException(
                $"There is no built-in experiment \"{name}\". {Spelling.Hint(name ?? "", ExperimentArgument.BuiltInNames)}");
        }
        else if (path is null)
        {
            terminal.Out.Write(ExperimentArgument.Read(name).Text);
        }
        else if (Path.Exists(path) || string.IsNullOrWhiteSpace(path))
        {
            throw new InputException($"--out: \"{path}\" is not free for a new file. Choose another name.");
        }
        else
        {
            OutputFile.Create(path, ExperimentArgument.Read(name).Text);
            terminal.Out.WriteLine($"Wrote {path}. Edit it, then give it to eas sim.");
        }
    }
}
