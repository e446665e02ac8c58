using Eas.Runs;

namespace Eas.Cli;

/// <summary>Fits a table to the terminal, which would otherwise break words and numbers in two.</summary>
public static class TableParts
{
    private const int LeastRepeatedColumns = 2;

    /// <summary>Folds headers, then long labels, and only then splits. Each part begins with the columns that name the rows.</summary>
    public static IEnumerable<TextTable> Of(TextTable table, int width)
    {
        TextTable[] shapes = [table, FoldHeaders(table), FoldHeaders(FoldLabels(table, width / 3))];
        return shapes.Select(shape => Split(shape, width).ToList()).MinBy(parts => (parts.Any(part => !Fits(part, width)), parts.Count))!;
    }

    // A space stands before each column, and one after the last.
    private static bool Fits(TextTable table, int width) => table.Headers.Select((_, column) => Width(table, column)).Sum() < width;

    private static int Width(TextTable table, int column) => 1 + Math.Max(Words.Widest(table.Headers[column]), WidestCell(table, column));

    private static int WidestCell(TextTable table, int column) =>
        table.Rows.Select(row => Words.Widest(row.ElementAtOrDefault(column) ?? "")).DefaultIfEmpty().Max();

    // Each header ends on the lowest line, where its unit is then found.
    private static TextTable FoldHeaders(TextTable table)
    {
        string[] folded =
        [
            .. table.Headers.Select((header, column) =>
                Words.Wrap(header, Math.Max(WidestCell(table, column), header.Split(' ').Max(word => word.Length)))),
        ];
        int breaks = folded.Select(header => header.Count('\n')).DefaultIfEmpty().Max();
        return table with { Headers = [.. folded.Select(header => new string('\n', breaks - header.Count('\n')) + header)] };
    }

    private static TextTable FoldLabels(TextTable table, int width) => table with
    {
        Rows = [.. table.Rows.Select(row => row.Select((cell, at) => at < table.LabelColumns ? Words.Wrap(cell, width) : cell).ToArray())],
    };

    // As many as it takes to tell the rows apart, as in a sweep over several keys.
    private static int NamingColumns(TextTable table)
    {
        int Names(int columns) => table.Rows.DistinctBy(row => string.Join('\t', row.Take(columns))).Count();
        int count = Math.Min(table.LabelColumns, LeastRepeatedColumns);
        while (Names(count) < Names(table.LabelColumns))
        {
            count++;
        }

        return count;
    }

    private static IEnumerable<TextTable> Split(TextTable table, int width)
    {
        TextTable Part(List<int> columns) => table with
        {
            Headers = [.. columns.Select(column => table.Headers[column])],
            Rows = [.. table.Rows.Select(row => (string[])[.. columns.Select(column => row.ElementAtOrDefault(column) ?? "")])],
            LabelColumns = columns.Count(column => column < table.LabelColumns),
        };

        int[] repeated = [.. Enumerable.Range(0, NamingColumns(table))];
        List<int> part = [.. repeated];
        for (int column = repeated.Length; column < table.Headers.Count; column++)
        {
            if (part.Count > repeated.Length && !Fits(Part([.. part, column]), width))
            {
                yield return Part(part);
                part = [.. repeated];
            }

            part.Add(column);
        }

        yield return Part(part);
    }
}
