using System.Globalization;
using Eas.Boards;
using Eas.Files;

namespace Eas.Runs;

/// <summary>The folder of one run: makes it, and reads its files back. <see cref="RunRecorder"/> fills it.</summary>
public sealed class RunFolder
{
    public const string SummaryFile = "summary.json";
    public const string ExperimentFile = "resolved-experiment.toml";
    public const string TelemetryFile = "telemetry.csv";
    public const string RecoveredFile = "recovered.csv";
    public const string LawFile = "law.csv";
    public const string LawLogFile = "law-log.csv";
    public const string BrakeFile = "brake.csv";
    public const string EventsFile = "events.csv";
    public const string TruthFile = "truth.csv";
    public const string WaveformFile = "waveform.csv";
    public const string ReportFile = "report.html";
    public const string UnitsFolder = "units";

    private RunFolder(string path) => Path = path;

    public string Path { get; }

    /// <summary>Makes the folder for a new run, and refuses one that <see cref="RequireFree"/> does.</summary>
    /// <param name="directory">Null for a new folder, runs/NAME-DATE-TIME.</param>
    public static RunFolder Create(string? directory, string experimentName) => Create(directory, experimentName, FolderKind.Run);

    /// <summary>The same for any kind of output.</summary>
    public static RunFolder Create(string? directory, string experimentName, FolderKind kind)
    {
        kind.RequireFree(directory);
        var folder = new RunFolder(directory ?? UnusedPath("runs", experimentName, DateTime.Now));
        return Writing(folder.Path, () =>
        {
            Directory.CreateDirectory(folder.Path);
            kind.Displaced(folder.Path).ForEach(refused => RefusedRun.SetAside(folder.Path, refused));
            return folder;
        });
    }

    /// <summary>Takes up a folder of any kind again, to write more into it.</summary>
    public static RunFolder Reopen(string directory) => new(directory);

    /// <summary>Refuses a folder whose files a new run would replace or mix with, and makes nothing.</summary>
    public static void RequireFree(string? directory) => FolderKind.Run.RequireFree(directory);

    /// <summary>Opens a run that exists, finished or not.</summary>
    public static RunFolder Open(string directory)
    {
        var folder = new RunFolder(directory);
        if (!Directory.Exists(directory))
        {
            throw new InputException($"{directory}: there is no such folder. Give the folder that holds the run's files.");
        }

        return File.Exists(folder.PathOf(SummaryFile))
            ? folder
            : throw new InputException($"{directory} does not hold a run: it has no {SummaryFile}."
                + (FolderKind.Of(directory) is { } kind ? $" It holds {kind.Name}." : ""));
    }

    /// <summary>A path under <paramref name="parent"/> that nothing has yet, in characters that every system takes.</summary>
    public static string UnusedPath(string parent, string experimentName, DateTime time)
    {
        string name = string.Concat(experimentName.Take(60).Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '-')).Trim('-');
        string stamp = time.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        string stem = System.IO.Path.Combine(parent, $"{(name.Length > 0 ? name : "run")}-{stamp}");
        string path = stem;
        for (int copy = 2; System.IO.Path.Exists(path); copy++)
        {
            path = $"{stem}-{copy}";
        }

        return path;
    }

    /// <summary>A file that outgrows its file system or the user's limit shows as an argument out of range.</summary>
    public static bool IsWriteFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException or InputException;

    public string PathOf(string fileName) => System.IO.Path.Combine(Path, fileName);

    /// <summary>Within the folder.</summary>
    public static string UnitFile(int unit) => $"{UnitsFolder}/unit-{unit}.toml";

    /// <summary>The summary, whose experiment holds the units that the folder records.</summary>
    public RunSummary ReadSummary()
    {
        RunSummary summary = SummaryJson.Read(PathOf(SummaryFile));
        return summary with { Experiment = summary.Experiment with { Described = [.. summary.Units.Select(ReadUnit)] } };
    }

    /// <summary>The same with today's metrics, taken from the logs if the run was killed or an older version wrote it.</summary>
    public RunSummary ReadMeasured()
    {
        RunSummary summary = ReadSummary();
        return summary with { Metrics = LoggedMetrics.Complete(this, summary) };
    }

    /// <summary>Streams the rows. Each reader leaves out a torn last line and takes a missing file as empty.</summary>
    public IEnumerable<TelemetryRow> ReadTelemetry() => Rows(TelemetryFile).Select(TelemetryCsv.Read);

    public IEnumerable<RecoveredInput> ReadRecovered() => Rows(RecoveredFile).Select(RecoveredInput.Read);

    public IEnumerable<LawForce> ReadLawForces() => Rows(LawFile).Select(LawForce.Read);

    public IEnumerable<LawValue> ReadLawValues() => Rows(LawLogFile).Select(LawValue.Read);

    public IEnumerable<BrakeOrder> ReadBrakeOrders() => Rows(BrakeFile).Select(BrakeOrder.Read);

    public IEnumerable<RunEvent> ReadEvents() => Rows(EventsFile)
        .Select(csv => new RunEvent(csv.Number("time_s"), csv.OptionalWhole("unit"), csv.Text("event"), csv.Text("detail")));

    /// <param name="units">The experiment's units, which set the order of the positions.</param>
    public IEnumerable<TruthRow> ReadTruth(IReadOnlyList<int> units)
    {
        string[] columns = [.. units.Select(PositionColumn)];
        return Rows(TruthFile).Select(csv => new TruthRow(csv.Number("time_s"), [.. columns.Select(csv.Number)]));
    }

    /// <summary>Writes a copy of the experiment's law here, if it flies one. Returns the experiment as this folder stores it.</summary>
    /// <param name="number">From 1, for a folder that holds several.</param>
    public Experiments.Experiment KeepLaw(Experiments.Experiment experiment, int number = 1)
    {
        Experiments.OwnLaw? copy = experiment.FlownLaw?.AsCopy(number);
        if (copy is not null)
        {
            WriteAtomically(copy.File, copy.Source!);
        }

        return experiment with { Law = copy };
    }

    /// <summary>Replaces a file in one step, so that a crash or power cut leaves the old text or the new.</summary>
    public void WriteAtomically(string fileName, string text) => Writing(PathOf(fileName), () =>
    {
        var draft = new FileInfo(PathOf($"{fileName}.tmp"));
        FileStream stream = draft.Create();
        try
        {
            using (stream)
            {
                stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft.FullName, PathOf(fileName), overwrite: true);
            return draft;
        }
        finally
        {
            draft.Delete();
        }
    });

    /// <summary>Deletes the files of a job that has just taken this folder, and failed before it had anything to keep.</summary>
    public void Discard(FolderKind kind)
    {
        kind.Files.Select(PathOf).Where(File.Exists).ToList().ForEach(File.Delete);
        kind.Files.Select(PathOf).Where(Directory.Exists).ToList().ForEach(path => Directory.Delete(path, recursive: true));
    }

    private DescribedUnit ReadUnit(FlownUnit flown)
    {
        string path = PathOf(UnitFile(flown.Unit));
        UnitDescription unit = File.Exists(path)
            ? UnitCatalog.Load(path)
            : throw new InputException($"{path} is missing. It says how unit {flown.Unit} was built, so copy a run's folder whole.");
        return unit.Number == flown.Unit
            ? new DescribedUnit(unit, UnitFile(flown.Unit), IsFinal: true, flown.FirmwareDigest)
            : throw new InputException($"{path} says unit = {unit.Number}, but it is the record of unit {flown.Unit}.");
    }

    private IEnumerable<CsvReader> Rows(string fileName) =>
        CsvReader.Rows(PathOf(fileName), wasClosed: () => SummaryJson.Read(PathOf(SummaryFile)).Outcome.ClosedItsFiles());

    internal static string PositionColumn(int unit) => $"x{unit}_m";

    /// <summary>Turns the file system's refusal into a message for the user, who chose the place.</summary>
    internal static T Writing<T>(string path, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot be written. {error.Message}", error);
        }
    }
}
