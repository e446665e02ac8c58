using System.CommandLine;
using Eas.OwnLaws;

namespace Eas.Cli.Commands;

internal static class LawCommand
{
    public static Command Create(Terminal terminal) => new SampleCommand(ExampleLaws.Names, Read, "eas sim with --law").AddTo(
        new Command("law", "Lists the example laws for --law, or writes one out to edit.\nExample: eas law paper.py --out mine.py"),
        "An example.",
        terminal);

    private static (string, string) Read(string name) => (ExampleLaws.Description(name), ExampleLaws.Text(name));
}
