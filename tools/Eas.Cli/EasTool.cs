using System.CommandLine;
using Eas.Cli.Commands;
using Eas.Files;
using Eas.Ground;

namespace Eas.Cli;

/// <summary>The <c>eas</c> command line.</summary>
public static class EasTool
{
    public static int Run(IReadOnlyList<string> args, Terminal terminal)
    {
        // In the order in which a lab needs them.
        var root = new RootCommand($"Flashes, tests, simulates and flies electromagnetic satellites on an air track.\n{ExitCode.Help}")
        {
            SimCommand.Create(terminal),
            RigCommand.Create(terminal),
            RadioCommand.Create(terminal),
            FlashCommand.Create(terminal),
            StatusCommand.Create(terminal),
            BenchCommand.Create(terminal),
            CalibrateCommand.Create(terminal),
            SelfTestCommand.Create(terminal),
            ExperimentCommand.Create(terminal),
            LawCommand.Create(terminal),
            PlanCommand.Create(terminal),
            CompareCommand.Create(terminal),
            SweepCommand.Create(terminal),
            StudyCommand.Create(terminal),
            RunCommand.Create(terminal),
            ReportCommand.Create(terminal),
            PlotCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            IdentifyCommand.Create(terminal),
            ExportCommand.Create(terminal),
            DecodeCommand.Create(terminal),
        };

        // Without response files, so that an argument may begin with @.
        ParseResult parsed = root.Parse(args.Count == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var first, ..])
        {
            string Words(Command named) => named == root ? "" : $"{Words(named.Parents.OfType<Command>().Single())}{named.Name} ";
            string command = Words(parsed.CommandResult.Command);
            string message = parsed.UnmatchedTokens is [string word, ..] ? $"\"{word}\" is not understood." : first.Message;
            terminal.Error.WriteLine($"eas: {RadioKey.Hide(message)} See eas {command}--help.");
            return ExitCode.BadInput;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (OperationCanceledException) when (terminal.Stop.IsCancellationRequested)
        {
            terminal.Error.WriteLine("eas: stopped before the end.");
            return ExitCode.RunFailed;
        }
        catch (RefusedException refused)
        {
            terminal.Error.WriteLine($"eas: {refused.Message}");
            return ExitCode.RunFailed;
        }
        catch (Exception error) when (FullDisk.Explain(error) is { } full)
        {
            terminal.Error.WriteLine($"eas: {full}");
            return ExitCode.BadInput;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"eas: {error.Message}");
            return ExitCode.BadInput;
        }
    }
}
