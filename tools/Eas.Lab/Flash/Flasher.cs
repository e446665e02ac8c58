using Eas.Files;

namespace Eas.Flash;

/// <summary>Carries out a plan, or prints it.</summary>
public sealed class Flasher(Computer computer, TextWriter progress)
{
    private const int OutputLinesShown = 80;

    /// <summary>Prints a script. The settings are left in the plan's folder, so that its lines can be run by hand.</summary>
    public void Print(FlashPlan plan)
    {
        plan.WriteFiles();
        foreach (string note in Sources(plan).Concat(plan.MissingTools).Append($"Dry run: only {plan.Folder} was written."))
        {
            progress.WriteLine($"# {note.ReplaceLineEndings(" ")}");
        }

        foreach (FlashStep step in plan.Steps)
        {
            progress.WriteLine($"# {step.Title}");
            progress.WriteLine(step.Call.ToShellLine(computer.Windows));
        }
    }

    /// <summary>Stops at the first step that fails.</summary>
    /// <returns>What failed and what to do about it, or null if the unit is flashed.</returns>
    public string? Run(FlashPlan plan)
    {
        if (plan.MissingTools.Count > 0)
        {
            throw new InputException(
                string.Join(Environment.NewLine, ["Nothing was flashed, as tools are missing.", .. plan.MissingTools]));
        }

        progress.WriteLine(string.Join(Environment.NewLine, Sources(plan)));
        plan.WriteFiles();
        try
        {
            foreach ((int index, FlashStep step) in plan.Steps.Index())
            {
                progress.WriteLine($"[{index + 1}/{plan.Steps.Count}] {step.Title}...");
                if (Run(step) is { } failure)
                {
                    return failure;
                }
            }

            return null;
        }
        finally
        {
            Directory.Delete(plan.Folder, recursive: true);
        }
    }

    private static string[] Sources(FlashPlan plan) =>
        [$"Unit {plan.Source.Unit.Number} of rig {plan.Source.Unit.Rig}: {plan.Source.UnitFile}", $"Board: {plan.Source.BoardFile}"];

    private string? Run(FlashStep step)
    {
        ToolResult result;
        try
        {
            result = computer.Run(step.Call);
            for (int attempt = 2; attempt <= step.Attempts && result.ExitCode != 0; attempt++)
            {
                progress.WriteLine($"      The board may still be starting. Attempt {attempt} of {step.Attempts}...");
                Thread.Sleep(computer.BootTime);
                result = computer.Run(step.Call);
            }
        }
        catch (OperationCanceledException)
        {
            return $"\"{step.Title}\" was interrupted. Flash the unit again before using it.";
        }

        string? advice = result.ExitCode == 0 ? step.Objection(result.Output) : Nanoff.Explain(result) ?? step.Advice;
        IEnumerable<string> output = result.Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).TakeLast(OutputLinesShown);
        return advice is null ? null : string.Join(
            Environment.NewLine,
            [
                $"\"{step.Title}\" failed{(result.ExitCode == 0 ? "" : $" with exit code {result.ExitCode}")}.",
                $"  {step.Call.ToShellLine(computer.Windows)}",
                .. output.Select(line => $"  | {line}"),
                advice,
            ]);
    }
}
