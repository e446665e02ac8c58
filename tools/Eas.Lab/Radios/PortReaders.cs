namespace Eas.Ground;

/// <summary>Other programs on a port. Outside Windows, one that opened it first keeps it, and takes some or all of its bytes.</summary>
public static class PortReaders
{
    /// <summary>A sentence for a port that gives too few answers.</summary>
    public static string Advice(string port) => Find(port) is { } reader
        ? $"Another program has the port open, and may be reading the answers: {reader}. Close it."
        : "Another program may be reading the port: close XCTU, any serial monitor and any other eas.";

    /// <summary>The name and number of such a program, where the system tells: on Linux, for the user's own programs.</summary>
    public static string? Find(string port)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(port))
        {
            return null;
        }

        string device = File.ResolveLinkTarget(Path.GetFullPath(port), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(port);
        return Directory.EnumerateDirectories("/proc")
            .Where(folder => int.TryParse(Path.GetFileName(folder), out int id) && id != Environment.ProcessId)
            .Select(folder => Holder(folder, device))
            .FirstOrDefault(holder => holder is not null);
    }

    private static string? Holder(string process, string device)
    {
        try
        {
            string?[] open = [.. new DirectoryInfo(Path.Combine(process, "fd")).EnumerateFileSystemInfos().Select(file => file.LinkTarget)];

            // The maker of a pseudo-terminal, such as eas rig, holds both of its ends.
            return open.Contains(device) && !open.Any(path => Path.GetFileName(path) == "ptmx")
                ? $"{File.ReadAllText(Path.Combine(process, "comm")).Trim()} (process {Path.GetFileName(process)})"
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It has ended, or is another user's.
            return null;
        }
    }
}
