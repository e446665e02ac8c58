using System.Globalization;
using Eas.Runs;

namespace Eas.Bench.Scopes;

/// <summary>How a file separates its cells and writes its numbers.</summary>
internal sealed class CsvDialect(char separator)
{
    public const int MostColumns = 256;

    /// <summary>Commas come last, because beside any other separator they are decimal commas.</summary>
    public static CsvDialect Detect(IReadOnlyList<string> dataLines) =>
        new("\t;,".FirstOrDefault(mark => dataLines.Count(line => line.Contains(mark)) * 2 > dataLines.Count, ' '));

    public static bool TryNumber(ReadOnlySpan<char> cell, out double value)
    {
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) || cell.Length > 64)
        {
            return cell.Length <= 64;
        }

        Span<char> plain = stackalloc char[cell.Length];
        cell.Replace(plain, ',', '.');
        plain.Replace('\u2212', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    public static bool IsNumber(string cell) => TryNumber(cell, out _);

    public static ReadOnlySpan<char> Cell(ReadOnlySpan<char> line, Range range) => line[range].Trim().Trim('"').Trim();

    /// <summary>Finds the cells, and returns their count without the empty ones at the end.</summary>
    public int Split(ReadOnlySpan<char> line, Span<Range> cells)
    {
        int count = 0;
        foreach (Range cell in new CsvCells(line, separator))
        {
            // Columns that spaces separate are padded with more of them.
            if (count < cells.Length && (separator != ' ' || !line[cell].IsEmpty))
            {
                cells[count++] = cell;
            }
        }

        while (count > 0 && Cell(line, cells[count - 1]).IsEmpty)
        {
            count--;
        }

        return count;
    }

    public string[] Split(string line)
    {
        var cells = new Range[MostColumns];
        return [.. cells.Take(Split(line, cells)).Select(range => Cell(line, range).ToString())];
    }
}
