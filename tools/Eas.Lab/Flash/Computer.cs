namespace Eas.Flash;

/// <summary>What flashing needs to know of the computer that it runs on.</summary>
public sealed record Computer
{
    public required bool Windows { get; init; }

    public required string WorkingFolder { get; init; }

    /// <summary>Flashing does not read this. It stays for programs that use it.</summary>
    public required string HomeFolder { get; init; }

    /// <inheritdoc cref="HomeFolder"/>
    public required string ProgramFilesX86 { get; init; }

    public required IReadOnlyList<string> ProgramFolders { get; init; }

    public required Func<ToolCall, ToolResult> Run { get; init; }

    /// <summary>How long a board is given to start before it is tried again.</summary>
    public TimeSpan BootTime { get; init; } = TimeSpan.FromSeconds(3);

    public static Computer This(CancellationToken stop)
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return new Computer
        {
            Windows = OperatingSystem.IsWindows(),
            WorkingFolder = Environment.CurrentDirectory,
            HomeFolder = home,
            ProgramFilesX86 = Environment.GetFolderPath(Environment.SpecialFolder.ProgramFilesX86),
            // A .NET tool's folder is often not on the PATH of the shell that installed it.
            ProgramFolders = [.. path.Select(folder => folder.Trim('"')), Path.Combine(home, ".dotnet", "tools")],
            Run = call => ToolProcess.Run(call, stop),
        };
    }

    public string? FindProgram(string name) =>
        ProgramFolders.Select(folder => Path.Combine(folder, Windows ? $"{name}.exe" : name)).FirstOrDefault(File.Exists);
}
