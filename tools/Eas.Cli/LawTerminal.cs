using Eas.Experiments;
using Eas.OwnLaws;
using Spectre.Console;

namespace Eas.Cli;

/// <summary>What the terminal shows of a law of the user's own.</summary>
internal static class LawTerminal
{
    /// <summary>Call it before any law starts: an experiment's file may have come from someone else.</summary>
    public static void Announce(IEnumerable<Experiment> experiments, Terminal terminal)
    {
        foreach (OwnLaw law in experiments.Select(each => each.FlownLaw).OfType<OwnLaw>().DistinctBy(law => law.File))
        {
            terminal.Out.WriteLine(
                $"This runs code on your computer, with your rights: the law {law.File}, under {Interpreter.For(law).Program}");
        }
    }

    /// <summary>Prints above a table or a bar that is being redrawn.</summary>
    public static LawConsole ConsoleOf(Terminal terminal) => new(line =>
    {
        lock (terminal.Out)
        {
            if (terminal.Interactive)
            {
                terminal.Console.Write(new Text($"{PlainWriter.Plain(line)}\n"));
            }
            else
            {
                terminal.Out.WriteLine(line);
            }
        }
    });
}
