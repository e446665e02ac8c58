using Eas.Runs;

namespace Eas.Cli;

public static class ExitCode
{
    public const int Success = 0;

    /// <summary>A replay gave other commands than its log.</summary>
    public const int Mismatch = 1;

    public const int BadInput = 2;

    /// <summary>A run was refused or ended early. Its files are still written.</summary>
    public const int RunFailed = 3;

    public static int Of(Outcome outcome) => outcome.Status == RunStatus.Completed ? Success : RunFailed;
}
