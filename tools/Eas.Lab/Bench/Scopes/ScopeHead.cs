using Eas.Files;

namespace Eas.Bench.Scopes;

/// <summary>Parts a file's first lines into settings, titles, units and samples.</summary>
internal sealed class ScopeHead
{
    // Some scopes put their settings in three columns beside the samples, and repeat that block for each channel.
    public const int PreambleColumns = 3;
    public const int BlockColumns = 6;

    // Fewer rows do not show how a column behaves.
    public const int TellingRows = 20;

    private const int MostNumericHeaderRows = 10;

    private readonly string path;
    private readonly List<(int Line, string[] Cells, bool IsComment)> rows;
    private readonly int firstData;

    // The cells of a row of samples, up to the last that is filled.
    private readonly int filled;

    public ScopeHead(string path, IReadOnlyList<TextLine> lines)
    {
        this.path = path;
        Dialect = CsvDialect.Detect([.. lines.Select(line => line.Text)]);
        rows = [.. lines.Select(line => (line.Number, Dialect.Split(line.Text), Dialect.IsComment(line.Text)))];
        rows.RemoveAll(row => row.Cells.Length == 0);

        // The last rows show what a row of samples looks like.
        string[][] tail = [.. Uncommented(0).TakeLast(3).Where(cells => cells.Any(CsvDialect.IsNumber))];
        Margin = tail.Select(cells => cells.TakeWhile(cell => cell.Length == 0).Count()).DefaultIfEmpty().Max();
        filled = tail.Select(cells => cells.Length).DefaultIfEmpty().Max();
        firstData = tail.Length == 0 ? -1 : FindFirstData(tail);
        if (firstData < 0)
        {
            throw new InputException($"{path}: no row of a time and a value is in the first {ScopeLayout.HeadLines} lines. "
                + "Export the waveform as CSV, with times.");
        }

        Samples = [.. Uncommented(firstData)];
        (Titles, Units) = FindTitles();
        Settings = new HeaderSettings([
            .. rows.Take(firstData).Select(row => row.Cells).Where(cells => cells != Units && cells != Titles),
            .. Titles.Zip(Units, (title, below) => (string[])[title, below]).Where(pair => CsvDialect.IsNumber(pair[1])),
            .. Titles.Where(title => title.Contains('=')).Select(title => (string[])[title]),
            .. Margin == PreambleColumns ? Samples.SelectMany(cells => cells.Chunk(BlockColumns)).Select(Preamble) : [],
        ]);
    }

    public CsvDialect Dialect { get; }

    /// <summary>The empty columns before the samples.</summary>
    public int Margin { get; }

    /// <summary>Counted from 1.</summary>
    public int FirstDataLine => rows[firstData].Line;

    public string[][] Samples { get; }

    /// <summary>Empty if the file has no such row.</summary>
    public string[] Titles { get; }

    /// <summary>Empty if the file has no such row.</summary>
    public string[] Units { get; }

    public HeaderSettings Settings { get; }

    public static string At(string[] cells, int column) => cells.ElementAtOrDefault(column) ?? "";

    private static string[] Preamble(string[] block) => [.. block.Take(PreambleColumns)];

    private static bool Is(string cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool IsUnit(string cell) => ColumnTitle.UnitOf(cell) is not null;

    private static bool IsFigure(string cell) =>
        CsvDialect.TryTimeOfDay(cell, out _) || (cell.Any(".,/".Contains) && cell.Any(char.IsDigit) && cell.Count(char.IsLetter) < 2);

    private static bool NamesAxis(string[] cells) => cells.Any(cell =>
        Is(cell, "Source") || cell.StartsWith("X(", StringComparison.Ordinal) || ColumnTitle.Parse(cell, "").IsTime);

    private static bool NamesChannel(string[] cells) =>
        cells.Any(cell => !CsvDialect.IsNumber(cell) && ColumnTitle.Parse(cell, "").Number is not null);

    private IEnumerable<string[]> Uncommented(int first) => rows.Skip(first).Where(row => !row.IsComment).Select(row => row.Cells);

    private int FindFirstData(string[][] tail)
    {
        // Before the first number stand empty cells, dates or times of day. A header's row has a word there.
        int key = tail.Min(cells => Math.Max(Margin, Array.FindIndex(cells, Math.Min(Margin, cells.Length), CsvDialect.IsNumber)));
        bool Leads(string cell, int column) => Margin >= PreambleColumns
            || (At(tail[^1], column) is var usual && usual.Any(char.IsDigit) ? cell.Count(char.IsDigit) * 3 > cell.Length : cell == usual);
        bool IsData(string[] cells) => cells.Length >= Math.Min(filled, key + 2) && CsvDialect.IsNumber(At(cells, key))
            && cells.Take(key).Select(Leads).All(fits => fits);

        int first = rows.FindIndex(row => !row.IsComment && IsData(row.Cells));
        if (first < 0)
        {
            return first;
        }

        // A few rows of numbers are part of the header if titles follow them.
        int titles = rows.FindIndex(
            first, row => !row.IsComment && !row.Cells.Any(CsvDialect.IsNumber) && (NamesAxis(row.Cells) || NamesChannel(row.Cells)));
        if (titles > 0 && titles - first <= MostNumericHeaderRows && !rows.Take(first).Any(row => NamesAxis(row.Cells)))
        {
            return rows.FindIndex(titles, row => !row.IsComment && IsData(row.Cells));
        }

        // Columns may be titled 0, 1, 2. That is no sample if the next row is no later.
        string[] top = rows[0].Cells;
        bool numbered = first == 0 && rows.Count > TellingRows && top.Length > 1 && int.TryParse(top[0], out int lowest) && lowest is 0 or 1
            && top.SequenceEqual(Enumerable.Range(lowest, top.Length).Select(number => Invariant($"{number}")))
            && CsvDialect.TryNumber(rows[1].Cells[0], out double next) && next <= lowest;
        if (numbered)
        {
            rows.RemoveAt(0);
        }

        return first;
    }

    private (string[] Titles, string[] Units) FindTitles()
    {
        bool IsSetting(string[] cells) => HeaderSettings.IsSetting(cells.First(cell => cell.Length > 0))
            || cells.All(cell => cell.Length == 0 || Is(cell, "Data") || Is(cell, "Waveform Data"))
            || (cells.Length > Margin + 1 && cells.Skip(Math.Max(1, Margin)).All(IsFigure));

        string[][] header = [.. rows.Take(firstData).Select(row => row.Cells).Reverse()];
        string[][] above = [.. header.Where(cells =>
            cells.Length >= Math.Min(filled, Margin + 2) && (!CsvDialect.IsNumber(cells[0]) || cells.Any(IsUnit)))];
        string[][] outsideRemarks = [.. above.Where(cells => !(cells[0].StartsWith('#') && HeaderSettings.IsSetting(cells[0])))];
        if (outsideRemarks is [var damaged, var titled, ..] && damaged.Length == filled && filled > 1
            && damaged.Skip(Margin + 1).All(IsFigure)
            && damaged.Skip(Margin + 1).Any(CsvDialect.IsNumber) && !HeaderSettings.IsSetting(damaged[0]) && !IsSetting(titled)
            && (NamesAxis(titled) || NamesChannel(titled) || titled.Any(IsUnit)))
        {
            throw new InputException($"{path}, line {rows.First(row => row.Cells == damaged).Line}: "
                + $"\"{damaged[Margin]}\" in column {Margin + 1} is not a number. Correct or delete the line.");
        }

        // Above a setting, only a row that plainly holds titles or units is taken for them.
        int nearest = Array.FindIndex(header, IsSetting) is >= 0 and var found ? found : header.Length;
        bool IsPlain(string[] cells) => cells.Length == filled && !Is(cells[0], "Source") && (cells.All(IsUnit)
            || (filled > 1 && cells.All(cell => NamesChannel([cell])))
            || cells.Count(cell => ColumnTitle.Parse(cell, "").Unit is not null) > 1
            || (NamesAxis(cells) && !cells.Any(cell => char.IsDigit(cell.FirstOrDefault()))));
        above = [.. above.Where(cells => !IsSetting(cells) && (Array.IndexOf(header, cells) < nearest || IsPlain(cells))), [], []];
        (string[] lower, string[] upper) = (above[0], above[1]);

        string corner = At(lower, Margin);
        string[] units = [.. lower.Take(filled).Skip(Margin).Where(cell => cell.Length > 0)];
        bool startsWithUnit = ColumnTitle.UnitOf(corner)?.Unit == 's' || Is(corner, "Sequence") || Is(corner, "Counter");
        bool onlyUnits = units.Length > 0 && units.All(cell => IsUnit(cell) || cell[0] is '(' or '[');
        bool bracketed = onlyUnits && units.All(cell => cell[0] is '(' or '[');
        bool belowTitles = (NamesAxis(upper) && lower.Any(IsUnit)) || bracketed || (onlyUnits && NamesChannel(upper));
        if (upper.Length > 0 && ((startsWithUnit && (NamesAxis(upper) || At(upper, Margin).Length == 0))
            || (upper.Length == lower.Length && belowTitles)))
        {
            return (upper, lower);
        }

        // A lone A may be a channel's letter.
        return onlyUnits && units is not ["A" or "a"] ? ([], lower)
            : startsWithUnit ? (lower.Skip(Margin + 1).All(IsUnit) ? [] : lower, lower)
            : (lower, []);
    }
}
