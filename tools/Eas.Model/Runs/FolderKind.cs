using Eas.Files;
using static Eas.Runs.RunFolder;

namespace Eas.Runs;

/// <summary>The kinds of folder that eas writes: which files each has, which kind a folder is, and where a new one may go.</summary>
public sealed class FolderKind
{
    // Before the rows, each of which adds itself.
    private static readonly List<FolderKind> Rows = [];

    // A new kind is one more row. A folder that fits several is of the first.
    public static readonly FolderKind Sweep = new("a sweep", ["sweep.toml"], ["runs.csv", "law-copy.py", "law-copy.m", ReportFile]);

    public static readonly FolderKind Series =
        new("a series of trials", ["series.toml"], ["runs.csv", "law-copy.py", "law-copy.m", ReportFile]);

    public static readonly FolderKind Formation = new(
        "a run in three dimensions", ["positions.csv", "links.csv", "history.csv"], [SummaryFile, ExperimentFile, ReportFile],
        SummaryJson.FormationKind);

    public static readonly FolderKind Run = new(
        "a run", [SummaryFile, ExperimentFile, TelemetryFile, EventsFile, TruthFile, WaveformFile],
        [RecoveredFile, LawFile, LawLogFile, BrakeFile, "law-copy.py", "law-copy.m", ReportFile, UnitsFolder],
        summaryKind: "");

    public static readonly FolderKind Study = new("a study", ["grid.csv", "gaps.csv"], ["runs.csv", ReportFile]);

    public static readonly FolderKind AmplifierTest = new("a bench test", ["bench.json", "samples.csv", "bench.html"], []);

    public static readonly FolderKind SelfTest = new("a self-test", ["selftest.json", "selftest.txt"], []);

    private readonly string[] marks;
    private readonly string? summaryKind;

    /// <param name="marks">Any of these files shows the kind. Write one of them early, so that a killed job's folder has it.</param>
    /// <param name="others">Its other files, whose names other kinds use too.</param>
    /// <param name="summaryKind">For a kind that has a summary.json: the <c>kind</c> in it.</param>
    private FolderKind(string name, string[] marks, string[] others, string? summaryKind = null)
    {
        (Name, Files, this.marks, this.summaryKind) = (name, [.. marks, .. others], marks, summaryKind);
        Rows.Add(this);
    }

    public static IReadOnlyList<FolderKind> All => Rows.AsReadOnly();

    /// <summary>As messages say it, with its article.</summary>
    public string Name { get; }

    public IReadOnlyList<string> Files { get; }

    /// <summary>What a folder holds, finished or not; null if nothing that eas can open.</summary>
    /// <exception cref="InputException">The folder's summary.json is damaged.</exception>
    public static FolderKind? Of(string directory) => Rows.Find(kind => kind.IsIn(directory));

    public bool IsIn(string directory)
    {
        string summary = Path.Combine(directory, SummaryFile);
        return summaryKind is null
            ? FirstIn(directory, marks) is not null
            : File.Exists(summary) && SummaryJson.KindOf(summary) == summaryKind;
    }

    /// <summary>
    /// Refuses a place for a new folder of this kind, and makes nothing. Two kinds may share a folder only if none of their
    /// files have the same name, written yet or not. The files of a refused job are in nobody's way.
    /// </summary>
    /// <param name="directory">Null stands for a new folder, which is always free.</param>
    public void RequireFree(string? directory)
    {
        if (directory is null)
        {
            return;
        }

        if (string.IsNullOrWhiteSpace(directory))
        {
            throw new InputException("The name of the output folder is empty.");
        }

        if (File.Exists(directory))
        {
            throw new InputException($"{directory}: this is a file, not a folder.");
        }

        string[] yielding = [.. Displaced(directory).SelectMany(kind => kind.Files)];
        foreach (FolderKind kind in Rows.Where(kind => kind.Files.Intersect(Files).Any()))
        {
            if (FirstIn(directory, kind.marks.Except(yielding)) is { } mark)
            {
                throw new InputException($"{directory} already holds {kind.Name} ({mark}). Choose another folder, or delete that one.");
            }
        }

        if (FirstIn(directory, Files.Except(yielding)) is { } found)
        {
            throw new InputException($"{directory} already holds a {found}. Choose another folder, or delete that file.");
        }
    }

    public override string ToString() => Name;

    /// <summary>The refused jobs in the folder whose files must make way for this kind's.</summary>
    internal List<FolderKind> Displaced(string directory) =>
        Rows.FindAll(kind => kind.Files.Intersect(Files).Any() && RefusedRun.IsIn(directory, kind));

    private static string? FirstIn(string directory, IEnumerable<string> names) =>
        names.FirstOrDefault(name => Path.Exists(Path.Combine(directory, name)));
}
