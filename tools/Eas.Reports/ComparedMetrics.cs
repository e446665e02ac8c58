using Eas.Runs;

namespace Eas.Reports;

/// <summary>Merges the gap tables of several runs, so that the runs' figures for the same gap and goal stand together.</summary>
internal static class ComparedMetrics
{
    public static TextTable Table(IReadOnlyList<(string Label, RunSummary Summary)> runs)
    {
        Line[] lines = [.. runs.SelectMany(run => LinesOf(run.Label, run.Summary))];
        string[] figures = [.. lines.OrderByDescending(line => line.Figures.Count).SelectMany(line => line.Figures.Keys).Distinct()];
        IEnumerable<string[]> rows = lines.GroupBy(line => (line.Link, line.Visit)).SelectMany(leg => leg
            .GroupBy(line => line.Source)
            .SelectMany(source => source)
            .Select((line, i) => (string[])
                [i == 0 ? line.Link : "", line.Source, line.Run, .. figures.Select(name => line.Figures.GetValueOrDefault(name, ""))]));
        return new TextTable("Gaps", ["Link", "Seen by", "Run", .. figures], [.. rows], LabelColumns: 3);
    }

    private static IEnumerable<Line> LinesOf(string run, RunSummary summary)
    {
        if (MetricsTable.For(summary) is not [var gaps, ..])
        {
            yield break;
        }

        List<string> legs = [];
        foreach (IReadOnlyList<string> row in gaps.Rows
            .Where(row => !row[1].StartsWith(MetricsTable.PaperPrefix, StringComparison.Ordinal)))
        {
            if (row[0].Length > 0)
            {
                legs.Add(row[0]);
            }

            yield return new Line(
                legs[^1], legs.Count(leg => leg == legs[^1]), row[1], run, gaps.Headers.Zip(row).Skip(gaps.LabelColumns).ToDictionary());
        }
    }

    /// <param name="Visit">Tells apart the legs of a link that returns to an earlier goal.</param>
    private sealed record Line(string Link, int Visit, string Source, string Run, Dictionary<string, string> Figures);
}
