using Eas.Files;

namespace Eas.Runs;

/// <summary>A run that never started keeps its files, but not its folder: the next one moves them into refused-N there.</summary>
internal static class RefusedRun
{
    public static bool IsIn(string directory)
    {
        string summary = Path.Combine(directory, RunFolder.SummaryFile);
        try
        {
            return File.Exists(summary) && SummaryJson.Read(summary).Outcome.Status == RunStatus.Refused;
        }
        catch (InputException)
        {
            // What cannot be read may be a result.
            return false;
        }
    }

    public static DirectoryInfo SetAside(string directory)
    {
        DirectoryInfo aside = Directory.CreateDirectory(
            Enumerable.Range(1, int.MaxValue).Select(number => Path.Combine(directory, $"refused-{number}")).First(IsUnused));

        // The summary goes last, so that a move which is cut short can be taken up again.
        foreach (string name in FolderKind.Run.Files.OrderBy(name => name == RunFolder.SummaryFile))
        {
            if (!IsUnused(Path.Combine(directory, name)))
            {
                // This moves a file as well as a folder.
                Directory.Move(Path.Combine(directory, name), Path.Combine(aside.FullName, name));
            }
        }

        return aside;
    }

    private static bool IsUnused(string path) => !Path.Exists(path);
}
