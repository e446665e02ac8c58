namespace Eas.Runs;

public enum RunStatus
{
    /// <summary>Still going, or the recording was cut short.</summary>
    Incomplete,

    /// <summary>Ran for its whole duration.</summary>
    Completed,

    /// <summary>Never started.</summary>
    Refused,

    /// <summary>Ended early by a fault.</summary>
    Fault,

    /// <summary>Ended early by the operator.</summary>
    Stopped,
}
