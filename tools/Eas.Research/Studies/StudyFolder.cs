using Eas.Files;
using Eas.Reports;
using Eas.Runs;

namespace Eas.Studies;

/// <summary>Where a study's files go. It is made before the long work, so that a bad place is refused at once.</summary>
public sealed class StudyFolder : IDisposable
{
    public const string RunsFile = "runs.csv";
    public const string GridFile = "grid.csv";
    public const string GapsFile = "gaps.csv";

    private readonly RunFolder folder;
    private readonly bool isNew;

    /// <param name="directory">Null for a new folder, runs/NAME-DATE-TIME.</param>
    public StudyFolder(string? directory, string name)
    {
        FolderKind.Study.RequireFree(directory);
        isNew = !Directory.Exists(directory);
        if (!isNew && Directory.EnumerateFileSystemEntries(directory!).Any())
        {
            throw new InputException($"--out: {directory} is not empty. Choose a new or empty folder.");
        }

        folder = RunFolder.Create(directory, name, FolderKind.Study);
    }

    public string Path => folder.Path;

    /// <returns>The page's path.</returns>
    public string Save(IStudy study)
    {
        // The CSV files come first: they refuse to replace those of a study that took the folder meanwhile.
        try
        {
            study.WriteCsv(Path);
        }
        catch (Exception error) when (FullDisk.Explain(error) is not null)
        {
            // Half a table would pass for the study's result.
            folder.Discard(FolderKind.Study);
            throw;
        }

        string page = System.IO.Path.Combine(Path, RunFolder.ReportFile);
        OutputFile.Replace(page, study.Page());
        return page;
    }

    /// <summary>A study that was stopped leaves no empty folder.</summary>
    public void Dispose()
    {
        if (isNew && Directory.Exists(Path) && !Directory.EnumerateFileSystemEntries(Path).Any())
        {
            Directory.Delete(Path);
        }
    }
}
