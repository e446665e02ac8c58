using System.Globalization;
using System.Text;
using Eas.Files;

namespace Eas.Runs;

/// <summary>Streams the rows of a run's CSV file, which may have been cut short or still be growing.</summary>
internal sealed class CsvReader
{
    private readonly string path;
    private readonly Dictionary<string, int> columns = [];
    private readonly List<string> cells = [];
    private int lineNumber;

    private CsvReader(string path) => this.path = path;

    /// <summary>Yields the same reader, moved on by a row each time. A missing file has no rows.</summary>
    public static IEnumerable<CsvReader> Rows(string path)
    {
        var reader = new CsvReader(path);
        foreach (string line in File.Exists(path) ? CompleteLines(path) : [])
        {
            if (reader.Take(line))
            {
                yield return reader;
            }
        }
    }

    public bool Has(string column) => columns.ContainsKey(column);

    public string Text(string column) =>
        Cell(column) is ['\'', char first, ..] cell && CsvWriter.GuardedStarts.Contains(first) ? cell[1..] : Cell(column);

    public double Number(string column) => OptionalNumber(column) ?? throw Error($"{column} is empty.");

    public double? OptionalNumber(string column) => Cell(column) switch
    {
        "" => null,
        var cell when double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) => value,
        var cell => throw Error($"{column} must be a number with a decimal point, not \"{cell}\"."),
    };

    /// <summary>Leaves out a last line that has no end: it was torn, perhaps in the middle of a number.</summary>
    private static IEnumerable<string> CompleteLines(string path)
    {
        using StreamReader file = Open(path);
        var line = new StringBuilder();
        char[] block = new char[1 << 15];
        for (int count; (count = file.Read(block)) > 0;)
        {
            int start = 0;
            for (int end; (end = Array.IndexOf(block, '\n', start, count - start)) >= 0; start = end + 1)
            {
                yield return line.Append(block, start, end - start).ToString().TrimEnd('\r');
                line.Clear();
            }

            line.Append(block, start, count - start);
        }
    }

    private static StreamReader Open(string path)
    {
        try
        {
            return new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: the file cannot be read. {error.Message}", error);
        }
    }

    /// <summary>Returns whether the line is a row of data.</summary>
    private bool Take(string line)
    {
        lineNumber++;
        if (line.AsSpan().Trim(", ").IsEmpty)
        {
            return false;
        }

        Split(line);
        if (columns.Count > 0)
        {
            return cells.Count == columns.Count ? true : throw Error($"{cells.Count} cells under {columns.Count} headings.");
        }

        if (!cells.Contains("time_s") || !cells.All(name => columns.TryAdd(name, columns.Count)))
        {
            throw Error("expected different column names with commas between them, time_s among them.");
        }

        return false;
    }

    private void Split(string line)
    {
        cells.Clear();
        bool quoted = false;
        for (int start = 0, i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == ',' && !quoted))
            {
                string cell = line[start..i].Trim();
                cells.Add(cell is ['"', .., '"'] ? cell[1..^1].Replace("\"\"", "\"") : cell);
                start = i + 1;
            }
            else if (line[i] == '"')
            {
                quoted = !quoted;
            }
        }
    }

    private string Cell(string column) =>
        columns.TryGetValue(column, out int index) ? cells[index] : throw new InputException($"{path}: no column {column}.");

    private InputException Error(string problem) => new($"{path}, line {lineNumber}: {problem}");
}
