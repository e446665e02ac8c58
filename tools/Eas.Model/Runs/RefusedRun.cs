using Eas.Files;

namespace Eas.Runs;

/// <summary>
/// A run, sweep or self-test that never started keeps its files, but not its folder: the next one moves them into refused-N there.
/// </summary>
internal static class RefusedRun
{
    public static bool IsIn(string directory, FolderKind kind)
    {
        string path = Path.Combine(directory, kind.Files[0]);
        try
        {
            return File.Exists(path)
                && (kind == FolderKind.Run ? SummaryJson.Read(path).Outcome.Status == RunStatus.Refused
                    : kind == FolderKind.Sweep ? AllRunsWereRefused(directory)
                    : kind == FolderKind.SelfTest && SummaryJson.Read<SelfTest>(path) is { Pushed: false });
        }
        catch (InputException)
        {
            // What cannot be read may be a result.
            return false;
        }
    }

    public static void SetAside(string directory, FolderKind kind)
    {
        DirectoryInfo aside = Directory.CreateDirectory(
            Enumerable.Range(1, int.MaxValue).Select(number => Path.Combine(directory, $"refused-{number}")).First(IsUnused));

        // The file that shows the refusal goes last, so that a move which is cut short can be taken up again.
        foreach (string name in kind.Files.Reverse())
        {
            if (!IsUnused(Path.Combine(directory, name)))
            {
                // This moves a file as well as a folder.
                Directory.Move(Path.Combine(directory, name), Path.Combine(aside.FullName, name));
            }
        }
    }

    // The page is written last, so a sweep that has none may still be going.
    private static bool AllRunsWereRefused(string directory) => File.Exists(Path.Combine(directory, RunFolder.ReportFile))
        && CsvReader.Rows(Path.Combine(directory, "runs.csv"), wasClosed: () => true, keyColumn: "seed")
            .Select(row => row.Text("status")).Distinct().ToList() is ["refused"];

    private static bool IsUnused(string path) => !Path.Exists(path);

    private sealed record SelfTest(bool? Pushed = null);
}
