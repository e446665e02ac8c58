using Eas.Runs;

namespace Eas.Cli;

/// <summary>Splits a table that is wider than the terminal, which would otherwise break words and numbers in two.</summary>
public static class TableParts
{
    private const int MostRepeatedColumns = 2;

    /// <summary>Each part begins with the columns that name the rows.</summary>
    public static IEnumerable<TextTable> Of(TextTable table, int width)
    {
        // A space stands before each column, and one after the last.
        int Width(int column) => 1 + table.Rows.Append(table.Headers).Max(row => row.ElementAtOrDefault(column)?.Length ?? 0);
        TextTable Part(List<int> columns) => table with
        {
            Headers = [.. columns.Select(column => table.Headers[column])],
            Rows = [.. table.Rows.Select(row => (string[])[.. columns.Select(column => row.ElementAtOrDefault(column) ?? "")])],
            LabelColumns = columns.Count(column => column < table.LabelColumns),
        };

        int[] repeated = [.. Enumerable.Range(0, Math.Min(table.LabelColumns, MostRepeatedColumns))];
        List<int> part = [.. repeated];
        for (int column = repeated.Length; column < table.Headers.Count; column++)
        {
            if (part.Count > repeated.Length && part.Append(column).Sum(Width) >= width)
            {
                yield return Part(part);
                part = [.. repeated];
            }

            part.Add(column);
        }

        yield return Part(part);
    }
}
