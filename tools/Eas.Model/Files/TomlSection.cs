namespace Eas.Files;

/// <summary>
/// A TOML table with typed getters. Every failure is an <see cref="InputException"/> that gives file, line, key and what is
/// allowed. Call <see cref="AllowOnly"/> first, so that a misspelt key is reported as that and not as a missing one.
/// </summary>
public sealed class TomlSection
{
    private readonly OrderedDictionary<string, TomlEntry> entries = [];
    private readonly string fileName;
    private readonly string keyPrefix;
    private readonly int headerLine;

    internal TomlSection(string fileName, string keyPrefix, int headerLine)
    {
        this.fileName = fileName;
        this.keyPrefix = keyPrefix;
        this.headerLine = headerLine;
    }

    /// <summary>The keys present, in the file's order.</summary>
    public IReadOnlyList<string> Keys => entries.Keys;

    public bool Has(string key) => entries.ContainsKey(key);

    /// <summary>Rejects every other key, and suggests the nearest of these.</summary>
    public TomlSection AllowOnly(params string[] keys) =>
        Keys.FirstOrDefault(key => !keys.Contains(key)) is { } unknown
            ? throw Error(unknown, $"unknown key. {Spelling.Hint(unknown, keys)}")
            : this;

    /// <summary>Checks the <c>format</c> key. Call it before <see cref="AllowOnly"/>: a newer format has newer keys.</summary>
    public TomlSection RequireFormat(int supported)
    {
        if (!Has("format"))
        {
            throw Error("format", $"missing. Start the file with the line: format = {supported}");
        }

        return entries["format"].Value switch
        {
            long format when format == supported => this,
            long format when format > supported =>
                throw Error("format", $"the file has format {format}, and this eas reads format {supported}. Update eas."),
            _ => throw Mismatch("format", entries["format"], $"{supported}"),
        };
    }

    /// <summary>A number, written with or without a decimal point.</summary>
    public double Number(string key, NumberRange range) => ToNumber(key, Find(key, $"a number from {range}"), range);

    public double? OptionalNumber(string key, NumberRange range) => Has(key) ? Number(key, range) : null;

    public IReadOnlyList<double> Numbers(string key, NumberRange range) =>
        [.. Items(key, $"a [list] of numbers from {range}").Select(item => ToNumber(key, item, range))];

    public int WholeNumber(string key, NumberRange range) => ToWhole(key, Find(key, $"a whole number from {range}"), range);

    public int? OptionalWholeNumber(string key, NumberRange range) => Has(key) ? WholeNumber(key, range) : null;

    public IReadOnlyList<int> WholeNumbers(string key, NumberRange range) =>
        [.. Items(key, $"a [list] of whole numbers from {range}").Select(item => ToWhole(key, item, range))];

    public string Text(string key) => Get<string>(key, "text in \"quotes\"");

    public string? OptionalText(string key) => Has(key) ? Text(key) : null;

    public IReadOnlyList<string> Texts(string key) =>
        [.. Items(key, "a [list] of texts").Select(item => Cast<string>(key, item, "text in \"quotes\""))];

    /// <summary>One of a few words, in any case. Returns it as <paramref name="choices"/> spells it.</summary>
    public string Choice(string key, params string[] choices)
    {
        string expected = string.Join(" or ", choices.Select(choice => $"\"{choice}\""));
        string word = Get<string>(key, expected).Trim();
        return choices.FirstOrDefault(choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw Mismatch(key, entries[key], expected);
    }

    public bool Flag(string key) => Get<bool>(key, "true or false");

    public bool? OptionalFlag(string key) => Has(key) ? Flag(key) : null;

    public bool HasTable(string key) => Has(key) && entries[key].Value is TomlSection;

    public TomlSection Table(string key) => Get<TomlSection>(key, $"a [{keyPrefix}{key}] table");

    /// <summary>The table, or an empty one, so that its keys take their defaults.</summary>
    public TomlSection TableOrEmpty(string key) => Has(key) ? Table(key) : NewChild(key, headerLine);

    /// <summary>The tables of <c>[[key]]</c>; none if the key is absent.</summary>
    public IReadOnlyList<TomlSection> Tables(string key)
    {
        string expected = $"[[{keyPrefix}{key}]] tables, with double brackets";
        return Has(key) ? [.. Items(key, expected).Select(item => Cast<TomlSection>(key, item, expected))] : [];
    }

    /// <summary>An error at the key's line (the table's, if the key is absent), for rules that span several keys.</summary>
    public InputException Error(string key, string problem) =>
        ErrorAt(entries.TryGetValue(key, out TomlEntry? entry) ? entry.Line : headerLine, key, problem);

    internal TomlSection NewChild(string key, int line) => new(fileName, $"{keyPrefix}{key}.", line);

    internal void Add(string key, TomlEntry entry)
    {
        if (!entries.TryAdd(key, entry))
        {
            throw ErrorAt(entry.Line, key, $"already set on line {entries[key].Line}.");
        }
    }

    /// <summary>The table that a header or dotted key means: made if new, and the latest one of an array of tables.</summary>
    internal TomlSection Enter(string key, int line)
    {
        entries.TryAdd(key, new TomlEntry(NewChild(key, line), line));
        return Cast<TomlSection>(key, entries[key].Value is List<TomlEntry> and [.., var last] ? last : entries[key], "a table");
    }

    internal TomlSection Append(string key, int line)
    {
        entries.TryAdd(key, new TomlEntry(new List<TomlEntry>(), line));
        TomlSection section = NewChild(key, line);
        Items(key, "an array of tables").Add(new TomlEntry(section, line));
        return section;
    }

    private double ToNumber(string key, TomlEntry entry, NumberRange range) => entry.Value switch
    {
        long whole when range.Contains(whole) => whole,
        double number when range.Contains(number) => number,
        _ => throw Mismatch(key, entry, $"a number from {range}"),
    };

    private int ToWhole(string key, TomlEntry entry, NumberRange range) => entry.Value switch
    {
        long whole when range.Contains(whole) => checked((int)whole),
        double number when double.IsInteger(number) && range.Contains(number) => checked((int)number),
        _ => throw Mismatch(key, entry, $"a whole number from {range}"),
    };

    private List<TomlEntry> Items(string key, string expected) => Get<List<TomlEntry>>(key, expected);

    private T Get<T>(string key, string expected) => Cast<T>(key, Find(key, expected), expected);

    private T Cast<T>(string key, TomlEntry entry, string expected) =>
        entry.Value is T value ? value : throw Mismatch(key, entry, expected);

    private TomlEntry Find(string key, string expected) =>
        entries.TryGetValue(key, out TomlEntry? entry) ? entry : throw Error(key, $"missing. It must be {expected}.");

    private InputException Mismatch(string key, TomlEntry entry, string expected) =>
        ErrorAt(entry.Line, key, $"must be {expected}, not {entry.Describe()}.");

    private InputException ErrorAt(int line, string key, string problem) =>
        new($"{fileName}{(line > 0 ? $", line {line}" : "")}: {keyPrefix}{key}: {problem}");
}
