using System.Globalization;
using System.Text;

namespace Eas.Runs;

/// <summary>Writes a new CSV file cell by cell, one row to a line, the same on every system and without allocating.</summary>
public sealed class CsvWriter : IDisposable
{
    /// <summary>A spreadsheet takes a cell that starts with one of these as a formula, so such text gets an apostrophe.</summary>
    public const string GuardedStarts = "=+-@\t'";

    private static readonly long[] PowersOfTen = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000];

    private readonly StreamWriter file;
    private bool rowStarted;

    public CsvWriter(string path, IEnumerable<string> columns)
    {
        var stream = RunFolder.Writing(path, () => new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0));
        file = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 15);
        file.Write(string.Join(',', columns));
        EndRow();
        try
        {
            Flush();
        }
        catch
        {
            // An empty file would make the folder count as used.
            stream.Dispose();
            File.Delete(path);
            throw;
        }
    }

    /// <summary>Null and NaN leave the cell empty. Formats by integers, which is quicker than "F" and never gives -0.</summary>
    public void Number(double? value, int decimals = 0)
    {
        StartCell();
        if (value is not { } number || !double.IsFinite(number))
        {
            return;
        }

        long scale = PowersOfTen[decimals];
        if (Math.Abs(number) * scale >= long.MaxValue)
        {
            file.Write(number.ToString("g17", CultureInfo.InvariantCulture));
            return;
        }

        long scaled = (long)Math.Round(Math.Abs(number) * scale);
        if (number < 0 && scaled != 0)
        {
            file.Write('-');
        }

        Span<char> digits = stackalloc char[32];
        (scaled / scale).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        if (decimals > 0)
        {
            // The added leading 1 keeps the fraction's zeros, and the point then takes its place.
            (scale + (scaled % scale)).TryFormat(digits[length..], out int fraction, provider: CultureInfo.InvariantCulture);
            digits[length] = '.';
            length += fraction;
        }

        file.Write(digits[..length]);
    }

    /// <summary>For a number of any size; a very small or large one gets an exponent. Null and NaN leave the cell empty.</summary>
    public void Significant(double? value, int digits)
    {
        StartCell();
        file.Write(value is { } number && double.IsFinite(number) ? number.ToString($"g{digits}", CultureInfo.InvariantCulture) : null);
    }

    public void Text(string text)
    {
        StartCell();

        // U+FFFD stands for bytes that could not be decoded, as in a law's output. A reader would take it for a wrongly saved file.
        string cell = text.ReplaceLineEndings(" ").Replace('\uFFFD', '?');
        if (cell.Length > 0 && GuardedStarts.Contains(cell[0]))
        {
            cell = "'" + cell;
        }

        // A reader trims the spaces around a cell, but not those within its quotes.
        bool quoted = cell.AsSpan().ContainsAny(',', '"', ';') || cell.AsSpan().Trim().Length < cell.Length;
        file.Write(quoted ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell);
    }

    public void EndRow()
    {
        file.Write('\n');
        rowStarted = false;
    }

    public void Flush() => file.Flush();

    public void Dispose() => file.Dispose();

    private void StartCell()
    {
        if (rowStarted)
        {
            file.Write(',');
        }

        rowStarted = true;
    }
}
