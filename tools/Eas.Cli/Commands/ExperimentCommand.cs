using System.CommandLine;
using Eas.Files;

namespace Eas.Cli.Commands;

internal static class ExperimentCommand
{
    public static Command Create(Terminal terminal) => new SampleCommand(ExperimentArgument.BuiltInNames, Read, "eas sim").AddTo(
        new Command("experiment", "Lists the built-in experiments and formations, or writes one out to edit."
            + "\nExample: eas experiment paper-6 --out mine.toml"),
        "A built-in experiment or formation.",
        terminal);

    private static (string, string) Read(string name) =>
        ExperimentArgument.BuiltInNames.Contains(name) && ExperimentArgument.Read(name) is var builtIn
            ? (builtIn.Description, builtIn.Text)
            : throw new InputException(
                $"There is no built-in experiment \"{name}\". {Spelling.Hint(name, ExperimentArgument.BuiltInNames)}");
}
