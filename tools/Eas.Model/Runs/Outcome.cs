using Eas.Files;

namespace Eas.Runs;

/// <summary>How a run ended.</summary>
/// <param name="Reason">A kebab-case name for scripts; empty when there is nothing to explain.</param>
/// <param name="Message">The same for people.</param>
/// <param name="Unit">The unit that caused it, if one did.</param>
public sealed record Outcome(RunStatus Status, string Reason, string Message, int? Unit = null, double? TimeS = null)
{
    /// <summary>The reason of a run whose disk failed, so that its files may end in a torn line.</summary>
    public const string LogFailed = "log-failed";

    public const string OperatorStop = "operator-stop";

    public static Outcome Completed { get; } = new(RunStatus.Completed, "", "The run reached its end.");

    public static Outcome Incomplete { get; } =
        new(RunStatus.Incomplete, "not-finished", "The run is still going, or its recording was cut short.");

    public static Outcome StoppedByOperator(double timeS) =>
        new(RunStatus.Stopped, OperatorStop, "The operator stopped the run.", TimeS: timeS);

    public static Outcome OfFailedLog(Exception error) => new(
        RunStatus.Fault, LogFailed,
        FullDisk.Explain(error) ?? $"The log could not be written. {error.Message.TrimEnd('.')}. Give --out a folder on another disk.");

    /// <summary>If not, the last line of a CSV file may be torn.</summary>
    public bool ClosedItsFiles() => Status != RunStatus.Incomplete && Reason != LogFailed;
}
