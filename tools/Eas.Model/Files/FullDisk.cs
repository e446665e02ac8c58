using System.Text.RegularExpressions;

namespace Eas.Files;

/// <summary>Knows a full disk, a used-up quota and a file at its size limit, however deep in other errors they lie.</summary>
public static partial class FullDisk
{
    // ENOSPC and EDQUOT, or Windows' ERROR_DISK_FULL, ERROR_HANDLE_DISK_FULL and ERROR_DISK_QUOTA_EXCEEDED.
    private static readonly uint[] Codes = OperatingSystem.IsWindows()
        ? [0x80070070, 0x80070027, 0x8007050F]
        : [28, OperatingSystem.IsLinux() ? 122u : 69u];

    /// <summary>What happened and what to do, in whole sentences; null for any other error.</summary>
    public static string? Explain(Exception? error) => error switch
    {
        null => null,

        // Where .NET reserves a file's space beforehand, it gives no code.
        IOException when Codes.Contains((uint)error.HResult) || error.Message.EndsWith("the disk was full.", StringComparison.Ordinal) =>
            $"The disk is full, so {FileOf(error)} could not be written. Free some space, or write to another disk.",

        // This is how .NET reports EFBIG.
        ArgumentOutOfRangeException when error.Message.Contains("too large for the file system", StringComparison.Ordinal) =>
            "A file has grown too large for its disk. Write to another disk.",
        _ => Explain(error.InnerException),
    };

    private static string FileOf(Exception error) => QuotedPath().Match(error.Message) is { Success: true } path
        ? path.Groups[1].Value
        : "the output";

    // Without the ending of a draft, which the user never sees.
    [GeneratedRegex(@"'(.+?)((\.\d+)?\.tmp)?'( with allocation size .*|\.)?$")]
    private static partial Regex QuotedPath();
}
