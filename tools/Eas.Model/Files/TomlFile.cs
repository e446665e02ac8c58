using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Eas.Files;

/// <summary>Parses TOML into sections that remember the line of every value.</summary>
public static class TomlFile
{
    /// <summary>The largest settings file. Real ones have a few kilobytes.</summary>
    public const int MaxBytes = 256 * 1024;

    public static TomlSection Load(string path) => Parse(TextFile.Read(path, MaxBytes), path);

    /// <param name="fileName">What messages call the text.</param>
    public static TomlSection Parse(string text, string fileName)
    {
        DocumentSyntax document = ParseSyntax(text, fileName);
        var root = new TomlSection(fileName, "", 0);
        AddPairs(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] path = PathOf(table.Name!);
            int line = LineOf(table.Name!);
            TomlSection parent = Descend(root, path[..^1], line);
            AddPairs(table is TableArraySyntax ? parent.Append(path[^1], line) : parent.Enter(path[^1], line), table.Items);
        }

        return root;
    }

    private static DocumentSyntax ParseSyntax(string text, string fileName)
    {
        DocumentSyntax document;
        try
        {
            // The parser crashes on a text that ends within an escape such as \u00B5.
            document = SyntaxParser.Parse(text + "\n", fileName, validate: true);
        }
        catch (Tomlyn.TomlException error)
        {
            throw new InputException($"{fileName}: not valid TOML. {error.Message}", error);
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is not { } first)
        {
            return document;
        }

        int index = first.Span.Start.Line;
        string source = text.Split('\n').ElementAtOrDefault(index)?.Trim() ?? "";
        throw new InputException(
            $"{fileName}, line {index + 1}: not valid TOML in `{source[..Math.Min(source.Length, 60)]}`. {Explain(source, first)}");
    }

    /// <summary>Names the slips of word processors and other locales, which the parser reports only as unexpected tokens.</summary>
    private static string Explain(string source, DiagnosticMessage error)
    {
        string code = source.Split('#')[0];
        string value = code[(code.IndexOf('=') + 1)..].Trim();
        if (code.Any("\u201C\u201D\u2018\u2019\u2212\u2013\u00A0".Contains))
        {
            return "Type plain quotes, minus signs and spaces in place of the typographic ones.";
        }

        return value.Contains(',') && value.All(letter => char.IsAsciiDigit(letter) || letter is ',' or '-' or 'e')
            ? "Write numbers with a decimal point, and lists in [brackets]."
            : error.Message.ReplaceLineEndings(" ");
    }

    private static void AddPairs(TomlSection section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = PathOf(pair.Key!);
            int line = LineOf(pair.Key!);
            TomlSection owner = Descend(section, path[..^1], line);
            owner.Add(path[^1], new TomlEntry(ValueOf(pair.Value!, owner, path[^1]), line));
        }
    }

    private static object ValueOf(ValueSyntax syntax, TomlSection owner, string key)
    {
        switch (syntax)
        {
            case InlineTableSyntax inline:
                TomlSection section = owner.NewChild(key, LineOf(inline));
                AddPairs(section, inline.Items.Select(item => item.KeyValue!));
                return section;
            case ArraySyntax array:
                return array.Items.Select(item => new TomlEntry(ValueOf(item.Value!, owner, key), LineOf(item.Value!))).ToList();
            case IntegerValueSyntax integer:
                // The parser wraps 0x, 0o and 0b numbers from 2⁶³ on round to negative ones.
                return integer.Value < 0 && integer.Token?.Text is ['0', ..] ? (object)(double)(ulong)integer.Value : integer.Value;
            case FloatValueSyntax number:
                return number.Value;
            case BooleanValueSyntax flag:
                return flag.Value;
            case StringValueSyntax text:
                return text.Value ?? "";
            default:
                return syntax;
        }
    }

    private static TomlSection Descend(TomlSection from, string[] path, int line) =>
        path.Aggregate(from, (section, key) => section.Enter(key, line));

    private static string[] PathOf(KeySyntax key) => [NameOf(key.Key), .. key.DotKeys.Select(item => NameOf(item.Key))];

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;
}
