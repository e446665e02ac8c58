using Eas.Files;
using Eas.Reports;
using Eas.Runs;

namespace Eas.Analysis;

/// <summary>A run as a ULog file: a topic for each unit's view of each link, one for the truth, and the events as messages.</summary>
public static class ULogExport
{
    public const string DefaultFile = "run.ulg";

    // Of the other columns, the keys give the timestamp and the topic, and a stop's reason is in its event.
    private static readonly TelemetryColumn[] Fields = [.. TelemetryColumns.All.Where(column => column.SeriesName is not null)];

    /// <summary>Returns the file's path.</summary>
    /// <param name="path">Null for <see cref="DefaultFile"/> in the run's folder.</param>
    /// <param name="progress">Gets the share of the telemetry that is done, after each row. If it throws, no file is replaced.</param>
    public static string Write(RunFolder folder, string? path, Action<double> progress)
    {
        path ??= folder.PathOf(DefaultFile);
        if (!path.EndsWith(".ulg", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{path}: the name of a ULog file must end in .ulg.");
        }

        RunSummary summary = folder.ReadSummary();
        OutputFile.Replace(path, draft =>
        {
            using var log = new ULogWriter(draft);
            log.Info("sys_name", "eas");
            log.Info("ver_sw", summary.ToolVersion);
            log.Info("experiment", summary.Experiment.Name);
            log.Info("source", SourceName.Of(summary));
            log.Info("outcome", $"{summary.Outcome.Status}: {summary.Outcome.Message}");
            WriteSeries(log, folder, summary, progress);
            foreach (RunEvent happened in folder.ReadEvents())
            {
                log.Log(happened.TimeS, $"{(happened.Unit is { } unit ? $"unit {unit}: " : "")}{happened.Name}: {happened.Detail}");
            }
        });
        return path;
    }

    private static void WriteSeries(ULogWriter log, RunFolder folder, RunSummary summary, Action<double> progress)
    {
        IReadOnlyList<int> units = summary.Experiment.Units;
        List<(int Unit, int Neighbor)> ends = [.. LinkEnd.AllOf(summary.Experiment).Select(end => (end.Unit, end.Neighbor))];
        List<(string, IEnumerable<string>)> topics =
            [.. ends.Select(end => ($"unit{end.Unit}_to{end.Neighbor}", Fields.Select(field => field.SeriesName!)))];
        if (folder.ReadTruth(units).Any())
        {
            topics.Add(("truth", [.. units.Select(unit => $"x{unit}_m"), .. units.Zip(units.Skip(1), (a, b) => $"gap{a}_{b}_m")]));
        }

        log.Topics(topics);
        foreach (TelemetryRow row in LoggedPeriods.Of(folder, summary.Experiment).SelectMany(period => period.Rows))
        {
            log.Data(ends.IndexOf((row.Unit, row.Neighbor)), row.TimeS, [.. Fields.Select(field => field.SeriesValue(row) ?? double.NaN)]);
            progress(row.TimeS / summary.Experiment.DurationS);
        }

        foreach ((double timeS, double[] positionsM) in topics.Count > ends.Count ? folder.ReadTruth(units) : [])
        {
            log.Data(ends.Count, timeS, [.. positionsM, .. positionsM.Zip(positionsM.Skip(1), (left, right) => right - left)]);
            progress(1);
        }
    }
}
