using Eas.Runs;

namespace Eas.Reports;

/// <summary>Merges the gap tables of several runs, so that the runs' figures for the same gap and goal stand together.</summary>
internal static class ComparedMetrics
{
    public static TextTable Table(IReadOnlyList<(string Letter, string Label, RunSummary Summary)> runs)
    {
        (string Letter, string Label, TextTable Gaps)[] tables =
        [
            .. from run in runs let gaps = MetricsTable.ToCompare(run.Summary) where gaps is not null select (run.Letter, run.Label, gaps),
        ];
        Line[] lines = [.. tables.SelectMany(run => LinesOf(run.Label, run.Gaps))];
        string[] figures = [.. lines.OrderByDescending(line => line.Figures.Count).SelectMany(line => line.Figures.Keys).Distinct()];
        IEnumerable<string[]> rows = lines.GroupBy(line => (line.Link, line.Visit)).SelectMany(leg => leg
            .GroupBy(line => line.Source)
            .SelectMany(source => source)
            .Select((line, i) => (string[])
                [i == 0 ? line.Link : "", line.Source, line.Run, .. figures.Select(name => line.Figures.GetValueOrDefault(name, ""))]));
        IEnumerable<string> notes =
            from run in tables
            from note in run.Gaps.Notes
            group run.Letter by note into whose
            select whose.Count() == tables.Length ? whose.Key : $"{string.Join(", ", whose)}: {whose.Key}";
        return new TextTable("Gaps", ["Link", "Seen by", "Run", .. figures], [.. rows], LabelColumns: 3) { Notes = [.. notes] };
    }

    private static IEnumerable<Line> LinesOf(string run, TextTable gaps)
    {
        List<string> legs = [];
        foreach (IReadOnlyList<string> row in gaps.Rows)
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
