using System.CommandLine;
using Eas.Files;
using Eas.OwnLaws;
using Eas.Reports;

namespace Eas.Cli.Commands;

internal static class LawCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string?>("name") { Description = "An example. Without one, lists them.", Arity = ArgumentArity.ZeroOrOne };
        var output = new Option<string>("--out") { Description = "A new file to write it to. Default: print it.", HelpName = "FILE" };
        var command = new Command(
            "law", "Lists the example laws for --law, or writes one out to edit.\nExample: eas law paper.py --out mine.py")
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
            foreach (string example in ExampleLaws.Names)
            {
                terminal.Out.WriteLine($"{example,-12}{ExampleLaws.Description(example)}");
            }

            return;
        }

        string text = ExampleLaws.Text(name ?? "");
        if (path is null)
        {
            terminal.Out.Write(text);
        }
        else if (Path.Exists(path) || !Path.GetExtension(path).Equals(Path.GetExtension(name), StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"--out: \"{path}\" must be a new file whose name ends in {Path.GetExtension(name)}.");
        }
        else
        {
            OutputFile.Create(path, text);
            terminal.Out.WriteLine($"Wrote {path}. Edit it, then give it to eas sim with --law.");
        }
    }
}
