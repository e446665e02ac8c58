using System.CommandLine;
using Eas.Files;
using Eas.Reports;

namespace Eas.Cli.Commands;

/// <summary>A command that lists files which come with eas, or writes one out to edit.</summary>
/// <param name="Read">From a name to its description and its text. It refuses a name that it does not know.</param>
/// <param name="Use">What to give the written file to.</param>
internal sealed record SampleCommand(IEnumerable<string> Names, Func<string, (string Description, string Text)> Read, string Use)
{
    /// <param name="what">Describes the argument.</param>
    public Command AddTo(Command command, string what, Terminal terminal)
    {
        var name = new Argument<string?>("name") { Description = $"{what} Without one, lists them.", Arity = ArgumentArity.ZeroOrOne };
        var output = new Option<string>("--out") { Description = "A new file to write it to. Default: print it.", HelpName = "FILE" };
        command.Add(name);
        command.Add(output);
        command.SetAction(parsed => Run(parsed.GetValue(name), parsed.GetValue(output), terminal));
        return command;
    }

    private void Run(string? name, string? path, Terminal terminal)
    {
        if (name is null && path is null)
        {
            foreach (string each in Names)
            {
                terminal.Out.WriteLine($"{each,-13}{Read(each).Description}");
            }

            return;
        }

        string text = Read(name ?? "").Text;
        string ending = Path.GetExtension(name) ?? "";
        if (path is null)
        {
            terminal.Out.Write(text);
        }
        else if (Path.Exists(path) || string.IsNullOrWhiteSpace(path))
        {
            throw new InputException($"--out: \"{path}\" is not free for a new file. Choose another name.");
        }
        else if (!path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"--out: \"{path}\" must end in {ending}, which tells its language.");
        }
        else
        {
            OutputFile.Create(path, text);
            terminal.Out.WriteLine($"Wrote {path}. Edit it, then give it to {Use}.");
        }
    }
}
