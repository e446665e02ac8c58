using System.Globalization;
using System.Text.RegularExpressions;
using Eas.Runs;

namespace Eas.Bench.Scopes;

/// <summary>How a file separates its cells and writes its numbers.</summary>
internal sealed partial class CsvDialect(char separator)
{
    public const int MostColumns = 256;

    private const int TailLines = 20;

    /// <summary>Commas come last, because beside any other separator they are decimal commas.</summary>
    public static CsvDialect Detect(IReadOnlyList<string> lines)
    {
        string[] plain = [.. lines.Where(line => !CommentStart().IsMatch(line))];
        string[] last = [.. plain.TakeLast(TailLines)];
        bool Most(Func<string, bool> test) => last.Count(test) * 2 > last.Length;

        // One column with decimal commas looks like two of whole numbers, but those are never written as -0 or 05.
        bool oneColumn = (last.All(IsNumber) && HasOneTitle(plain))
            || (last.All(OneDecimalComma().IsMatch) && plain.Where(line => OneDecimalComma().IsMatch(line)).Any(NoWholeNumbers().IsMatch));
        return new(oneColumn ? ';'
            : Most(SpacedDecimalCommas().IsMatch) ? ' ' : "\t;,".FirstOrDefault(mark => Most(line => line.Contains(mark)), ' '));
    }

    public static bool TryNumber(ReadOnlySpan<char> cell, out double value)
    {
        if (PlainNumber.TryParse(cell, out value) || double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            || cell.Length > 64)
        {
            return cell.Length <= 64;
        }

        Span<char> plain = stackalloc char[cell.Length];
        cell.Replace(plain, ',', '.');
        plain.Replace('\u2212', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    public static bool IsNumber(string cell) => TryNumber(cell, out _) || IsOverRange(cell);

    /// <summary>Whether a cell is one of the words and signs that stand for a point beyond the screen.</summary>
    public static bool IsOverRange(ReadOnlySpan<char> cell) => OverRange().IsMatch(cell);

    /// <summary>Reads the time of day, in seconds, from a cell such as 12:00:01.25 or 2026-01-01T12:00:01.25+00:00.</summary>
    public static bool TryTimeOfDay(ReadOnlySpan<char> cell, out double seconds)
    {
        seconds = 0;
        foreach (ValueMatch match in TimeOfDay().EnumerateMatches(cell))
        {
            ReadOnlySpan<char> time = cell.Slice(match.Index, match.Length);
            int colon = time.IndexOf(':');
            bool read = TryNumber(time[..colon], out double hours) & TryNumber(time.Slice(colon + 1, 2), out double minutes)
                & TryNumber(time[(colon + 4)..], out seconds);
            seconds += (3600 * hours) + (60 * minutes);
            return read;
        }

        return false;
    }

    public static ReadOnlySpan<char> Cell(ReadOnlySpan<char> line, Range range) => line[range].Trim().Trim('"').Trim();

    /// <summary>Whether a line is a comment. Above the samples it may hold settings or titles, and among them it takes no time.</summary>
    public bool IsComment(ReadOnlySpan<char> line) =>
        line is not [>= '0' and <= '9' or '-', ..] && line.TrimStart(" \t\"") is [('#' or '%' or '/' or ';') and var mark, ..]
        && ((mark == ';' && separator != ';') || CommentStart().IsMatch(line));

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

        line = line.Replace('\uFF08', '(').Replace('\uFF09', ')');

        // A file with a single column, or with spaces between them, may write its settings in another way.
        char own = "\t;,".FirstOrDefault(mark => line.TrimStart(';').Contains(mark), '\t');
        string first = line.TrimStart(';').Split(own)[0].Trim(' ', '"');
        bool decimalComma = own == ',' && first.Any("=:".Contains) && char.IsDigit(first[^1]);
        if ((separator == ' ' || (separator == ';' && !line.TrimStart(';').Contains(';'))) && HeaderSettings.IsSetting(first))
        {
            return new CsvDialect(decimalComma ? '\t' : own).Split(line.TrimStart(';'));
        }

        // Between spaces, a comment's mark is no cell, and a unit belongs to the title before it.
        line = separator == ' ' ? SpaceBeforeUnit().Replace(line.TrimStart('#', '%', ' '), "") : line;
        return [.. cells.Take(Split(line, cells)).Select(range => Cell(line, range).ToString())];
    }

    // Whether the line above the numbers is the title of a single channel, whatever spaces it has.
    private static bool HasOneTitle(string[] lines) => lines.LastOrDefault(line => !IsNumber(line)) is { } title
        && !title.AsSpan().ContainsAny("\t;,") && !HeaderSettings.IsSetting(title)
        && ColumnTitle.Parse(title.Trim(' ', '"'), "").Unit is 'V' or 'A';

    [GeneratedRegex(@"^ *([-+]?\d+(,\d+)?([eE][-+]?\d+)? +)+[-+]?\d+,\d+([eE][-+]?\d+)? *$")]
    private static partial Regex SpacedDecimalCommas();

    [GeneratedRegex(@"^ *[-+]?\d+(,\d+)?([eE][-+]?\d+)? *$")]
    private static partial Regex OneDecimalComma();

    // A spreadsheet's errors, such as #N/A and #DIV/0!, stand for values. A semicolon and a word cannot be a row of samples.
    [GeneratedRegex(@"^[\s""]*(#(?!N/[AVD]\b|NV\b|[A-Z/0]+[!?])|%|//|; *\p{L}{2}[^;]*$)")]
    private static partial Regex CommentStart();

    [GeneratedRegex(@"-0,|,0\d")]
    private static partial Regex NoWholeNumbers();

    [GeneratedRegex(@"(?<=\w) (?=[(\[])")]
    private static partial Regex SpaceBeforeUnit();

    [GeneratedRegex(@"^[-+\u2212]?(\u221E|inf(inity)?|1\.#INF\d*|over( ?(range|load|flow))?|OL)$", RegexOptions.IgnoreCase)]
    private static partial Regex OverRange();

    [GeneratedRegex(@"[0-9]{1,2}:[0-9]{2}:[0-9]{2}([.,][0-9]+)?")]
    private static partial Regex TimeOfDay();
}
