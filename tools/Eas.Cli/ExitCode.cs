using Eas.Runs;

namespace Eas.Cli;

public static class ExitCode
{
    public const int Success = 0;

    /// <summary>A replay gave other commands than its log.</summary>
    public const int Mismatch = 1;

    public const int BadInput = 2;

    /// <summary>A run, check or step was refused, failed or ended early. A run's files are still written.</summary>
    public const int RunFailed = 3;

    public static string Help =>
        $"Exit codes: {Success} success, {Mismatch} a replay differs from its log, {BadInput} bad input, "
        + $"{RunFailed} refused, failed or ended early.";

    public static int Of(Outcome outcome) => outcome.Status == RunStatus.Completed ? Success : RunFailed;
}
