using Eas.Experiments;
using Eas.Reports;
using Eas.Runs;

namespace Eas.Analysis;

/// <summary>Writes a replay beside its log, as a table and as a page.</summary>
public static class ReplayFiles
{
    public const string CsvFile = "replay.csv";
    public const string PageFile = "replay.html";

    /// <param name="progress">Gets the time of each row, in seconds.</param>
    public static ReplayResult Write(Replay replay, string directory, Action<double> progress)
    {
        Experiment experiment = replay.Summary.Experiment;
        LinkHistory[] Histories() => [.. LinkEnd.AllOf(experiment).Select(end => new LinkHistory(end))];
        (LinkHistory[] log, LinkHistory[] again) = (Histories(), Histories());
        double endS = 0;
        ReplayResult result = null!;
        OutputFile.Replace(Path.Combine(directory, CsvFile), draft =>
        {
            using var csv = new CsvWriter(
                draft, ["time_s", "unit", "neighbor", .. Quantity.All.SelectMany(of => new[] { of.Column, $"open_loop_{of.Column}" })]);
            result = replay.Run((logged, replayed) =>
            {
                WriteRow(csv, logged, replayed);
                progress(logged.TimeS);

                // The page compares the law's work, which ends with the run.
                if (logged.State == TelemetryRow.RunningState)
                {
                    int end = Array.FindIndex(log, link => (link.End.Unit, link.End.Neighbor) == (logged.Unit, logged.Neighbor));
                    log[end].Add(logged);
                    again[end].Add(replayed);
                    endS = logged.TimeS + Experiment.PeriodS;
                }
            });
        });

        var page = new HtmlPage($"Replay of {experiment.Name}");
        page.Header("Replayed: nothing moved", "simulated", $"Source of the log: {SourceName.Of(replay.Summary)}");
        page.Banner(result.IsMismatch ? "bad" : result.IsExact ? "good" : "warning", result.Verdict.Headline, result.Verdict.Text);
        page.Table(result.Table);
        Overlay.AddTo(page, [("log", log), ("replay, open loop", again)], endS);
        OutputFile.Replace(Path.Combine(directory, PageFile), page);
        return result;
    }

    private static void WriteRow(CsvWriter csv, TelemetryRow logged, TelemetryRow replayed)
    {
        csv.Number(logged.TimeS, Decimals.Periods);
        csv.Number(logged.Unit);
        csv.Number(logged.Neighbor);
        foreach (Quantity quantity in Quantity.All)
        {
            csv.Number(quantity.Of(logged), quantity.Digits);
            csv.Number(quantity.Of(replayed), quantity.Digits);
        }

        csv.EndRow();
    }
}
