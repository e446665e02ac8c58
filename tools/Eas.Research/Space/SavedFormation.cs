using Eas.Files;
using Eas.Runs;

namespace Eas.Space;

/// <summary>A formation's run folder read back, also if the run was cut short.</summary>
public sealed class SavedFormation
{
    // Spelt out, a formation can be longer than the file that it came from.
    private const int MaxResolvedBytes = 4 * TomlFile.MaxBytes;

    private readonly RunFolder folder;

    public SavedFormation(RunFolder folder)
    {
        this.folder = folder;
        Summary = SummaryJson.Read<FormationSummary>(folder.PathOf(RunFolder.SummaryFile));
        string resolved = folder.PathOf(RunFolder.ExperimentFile);
        Formation = FormationFile.Parse(TextFile.Read(resolved, MaxResolvedBytes), resolved);
    }

    public FormationSummary Summary { get; }

    public Formation Formation { get; }

    /// <summary>The positions of all satellites at each time that was kept. A last frame that lacks some is left out.</summary>
    public IEnumerable<(double TimeS, Vector3D[] PositionsM)> Frames()
    {
        List<Vector3D> frame = [];
        foreach (CsvReader row in Rows(FormationLog.PositionsFile))
        {
            if (row.Whole("satellite") != frame.Count + 1)
            {
                throw row.Error($"expected satellite {frame.Count + 1}. Keep the rows in the order of time, then satellite.");
            }

            frame.Add(new Vector3D(row.Number("x_m"), row.Number("y_m"), row.Number("z_m")));
            if (frame.Count == Formation.Satellites.Count)
            {
                yield return (row.Number("time_s"), [.. frame]);
                frame.Clear();
            }
        }
    }

    /// <summary>A column of history.csv.</summary>
    public double[] History(string column) => [.. Rows(FormationLog.HistoryFile).Select(row => row.Number(column))];

    private IEnumerable<CsvReader> Rows(string fileName) =>
        CsvReader.Rows(folder.PathOf(fileName), () => Summary.Outcome.ClosedItsFiles());
}
