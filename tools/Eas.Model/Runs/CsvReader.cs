using System.Globalization;
using Eas.Files;

namespace Eas.Runs;

/// <summary>
/// Streams the rows of a run's CSV file, which may have been cut short, still be growing, or have been saved again by a spreadsheet.
/// </summary>
public sealed class CsvReader
{
    private const string Separators = ",;\t|";
    private const int MostTitleLines = 20;

    private readonly string path;
    private readonly string keyColumn;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> cells = [];
    private char separator;
    private char? decimalMark;
    private int width;
    private int lineNumber;
    private int titleLines;

    private CsvReader(string path, string keyColumn) => (this.path, this.keyColumn) = (path, keyColumn);

    /// <summary>Yields the same reader, moved on by a row each time. A missing file has no rows.</summary>
    /// <param name="wasClosed">
    /// Whether the run closed its files. If not, a last line without an end was torn, perhaps within a number, and is left out.
    /// </param>
    /// <param name="keyColumn">Tells the header from a title above it.</param>
    public static IEnumerable<CsvReader> Rows(string path, Func<bool> wasClosed, string keyColumn = "time_s")
    {
        var reader = new CsvReader(path, keyColumn);
        foreach ((string line, bool ended) in File.Exists(path) ? CsvLines.Of(path) : [])
        {
            if ((ended || wasClosed()) && reader.Take(line))
            {
                yield return reader;
            }
        }

        if (reader.width == 0 && reader.titleLines > 0)
        {
            throw reader.NoHeader();
        }
    }

    public bool Has(string column) => columns.ContainsKey(column);

    public string Text(string column) =>
        Cell(column) is ['\'', char first, ..] cell && CsvWriter.GuardedStarts.Contains(first) ? cell[1..] : Cell(column);

    public double Number(string column) => OptionalNumber(column) ?? throw Error($"{column} is empty.");

    /// <summary>MATLAB saves an empty cell as NaN, and R as NA.</summary>
    public double? OptionalNumber(string column) => Cell(column) switch
    {
        "" or "NaN" or "nan" or "NA" => null,
        var cell when double.TryParse(WithPoint(column, cell), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) => value,
        var cell => throw Error($"{column} must be a plain number, not \"{cell}\"."),
    };

    public int Whole(string column) => OptionalWhole(column) ?? throw Error($"{column} is empty.");

    public int? OptionalWhole(string column) => Cell(column) is [.., ',' or '.', >= '0' and <= '9', >= '0' and <= '9', _] grouped
        ? throw Error($"{column} is \"{grouped}\", which may have a thousands separator. Save numbers without one.")
        : OptionalNumber(column) switch
        {
            null => null,
            { } value when value == (int)value => (int)value,
            _ => throw Error($"{column} must be a whole number, not \"{Cell(column)}\"."),
        };

    public InputException Error(string problem) => new($"{path}, line {lineNumber}: {problem}");

    /// <summary>A file keeps to one decimal mark, so the other can only group thousands or stem from a mixed-up import.</summary>
    private string WithPoint(string column, string cell)
    {
        int at = cell.AsSpan().IndexOfAny('.', ',');
        return at >= 0 && cell[at] != (decimalMark ??= cell[at])
            ? throw Error($"{column} is \"{cell}\", but earlier numbers have \"{decimalMark}\" as their decimal mark. Use one mark.")
            : cell.Replace(',', '.').Replace('−', '-');
    }

    /// <summary>Returns whether the line is a row of data.</summary>
    private bool Take(string line)
    {
        lineNumber++;
        if (line.AsSpan().Trim(Separators + " \"\0\u001A").IsEmpty)
        {
            return false;
        }

        if (width == 0)
        {
            TakeHeaderOrTitle(line);
            return false;
        }

        if (line.Contains('\uFFFD'))
        {
            throw Error("a character is not valid UTF-8 or UTF-16. Save the file as UTF-8.");
        }

        Split(line);
        return cells.Count == width || (cells.Count > width && cells.Skip(width).All(cell => cell.Length == 0))
            ? true
            : throw Error($"{cells.Count} cells under {width} headings.");
    }

    private void TakeHeaderOrTitle(string line)
    {
        foreach (char candidate in Separators)
        {
            separator = candidate;
            Split(line);
            if (cells.Count > 1 && cells.Contains(keyColumn, columns.Comparer))
            {
                width = cells.FindLastIndex(name => name.Length > 0) + 1;
                foreach ((int index, string name) in cells.Index())
                {
                    if (name.Length > 0 && !columns.TryAdd(name, index))
                    {
                        throw Error($"two columns are named {name}.");
                    }
                }

                return;
            }
        }

        if (++titleLines > MostTitleLines)
        {
            throw NoHeader();
        }
    }

    private InputException NoHeader() =>
        new($"{path}: expected a line of column names, {keyColumn} among them, with commas, semicolons or tabs between them.");

    private void Split(string line)
    {
        cells.Clear();
        foreach (Range range in new CsvCells(line, separator))
        {
            string cell = line[range].Trim();
            cells.Add(cell is ['"', .., '"'] ? cell[1..^1].Replace("\"\"", "\"") : cell);
        }
    }

    private string Cell(string column) =>
        columns.TryGetValue(column, out int index) ? cells[index] : throw new InputException($"{path}: no column {column}.");
}
