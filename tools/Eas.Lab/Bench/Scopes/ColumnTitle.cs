using System.Text.RegularExpressions;

namespace Eas.Bench.Scopes;

/// <summary>A column's name and unit, from titles such as CH1V, CH 1 (V), Time [ms], t/ms, I(L1), current1_a and I (mA) coil.</summary>
/// <param name="Unit">'s', 'V', 'A', <see cref="Foreign"/>, or null where the file does not say.</param>
/// <param name="Factor">Turns the column's numbers into that unit.</param>
internal sealed partial record ColumnTitle(string Text, string Name, char? Unit, double Factor)
{
    /// <summary>A unit that is none of time, voltage and current, such as dB, or that is not understood.</summary>
    public const char Foreign = '?';

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string ChannelWords = "channel|chan|ch|kanal|kanaal|kanał|kanál|kanava|canal|canale|voie|канал|通道|チャンネル|채널|input|probe";

    public bool IsTime => !IsIndex && (Unit == 's' || TimeName().IsMatch(Name));

    public bool IsIndex => IndexName().IsMatch(Text);

    public bool IsDate => DateName().IsMatch(Name);

    /// <summary>The number that the scope gives the channel, with A as 1 and B as 2.</summary>
    public int? Number => NumberOf(Name);

    /// <param name="unitText">The column's cell in a row of units, or empty.</param>
    /// <param name="lettered">Whether a last A is the channel's letter, because another title ends in B.</param>
    public static ColumnTitle Parse(string text, string unitText, bool lettered = false)
    {
        text = text.TrimStart('#', '%', ';', ' ');
        Match suffix = UnitSuffix().Match(text);
        (string name, string ownText) = (suffix.Groups["name"].Value.Trim(), suffix.Groups["unit"].Value);
        (char Unit, double Factor)? own = UnitOf(text is [.., ')' or ']'] ? $"({ownText})" : ownText);
        (char Unit, double Factor)? listed = UnitOf(unitText);

        // After a mere space or underscore, the last word may be part of the name.
        bool isLetter = ownText is "A" or "a" && (lettered || (NumberOf(text) == 1 && !name.Any(char.IsDigit)));
        if (suffix.Groups["loose"].Success && (isLetter || ownText == "min" || own?.Unit == Foreign || (listed ?? own) != own))
        {
            own = null;
        }

        // A circuit simulator's V(a) is the voltage of node a.
        if (Simulated().Match(text) is { Success: true } probe && (probe.Groups["volts"].Success ? 'V' : 'A') is var kind
            && own?.Unit != kind)
        {
            return new ColumnTitle(text, text, listed?.Unit ?? kind, listed?.Factor ?? 1);
        }

        // Only a unit in brackets at the end is surer than one within.
        if ((own is null or (Foreign, _) || text is not [.., ')' or ']']) && WithInnerUnit(text, own) is { } inner)
        {
            return inner;
        }

        bool mayBeUnit = text.Length > 2 || text is "ms" or "us" or "\u00B5s" or "ns" or "mV" or "mA";
        (char Unit, double Factor)? unit = own ?? listed ?? (mayBeUnit ? UnitOf(text) : null);
        return new ColumnTitle(text, own is null || name.Length == 0 ? text : name, unit?.Unit, unit?.Factor ?? 1);
    }

    public static (char Unit, double Factor)? UnitOf(string text)
    {
        bool unknown = UnknownUnit().IsMatch(text);
        text = text.Trim('(', ')', '[', ']', ' ').ToLowerInvariant();
        Match match = UnitName().Match(text);
        double factor = match.Groups["prefix"].Value switch
        {
            "" => 1,
            "k" or "kilo" => 1e3,
            "m" or "milli" => 1e-3,
            "n" or "nano" => 1e-9,
            "p" or "pico" => 1e-12,
            _ => 1e-6,
        };
        return match.Success ? (match.Groups["s"].Success ? 's' : match.Groups["v"].Success ? 'V' : 'A', factor)
            : text is "min" or "minute" or "minutes" ? ('s', 60)
            : text is "hour" or "hours" ? ('s', 3600)
            : unknown || ForeignUnit().IsMatch(text) ? (Foreign, 1)
            : null;
    }

    /// <summary>The number in 2, ch2, "CH 2", C2, CH2_Voltage, B and "Channel B".</summary>
    public static int? NumberOf(string name) => ChannelNumber().Match(name) switch
    {
        { Success: false } => null,
        var match when int.TryParse(match.Groups["number"].ValueSpan, out int number) => number,
        var match => char.ToUpperInvariant(match.Groups["letter"].Value[0]) - 'A' + 1,
    };

    public bool IsCalled(string choice) => Key(choice) == Key(Name) || Key(choice) == Key(Text);

    // Two units that differ leave it unknown. A bare word gives way to a unit at the end.
    private static ColumnTitle? WithInnerUnit(string text, (char Unit, double Factor)? atEnd)
    {
        Match[] found = [.. InnerUnit().Matches(text).Where(match => UnitOf(match.Value) is not null)];
        if (found.Length == 0 || text.AsSpan().ContainsAny('=', ':') || (atEnd is not null && text[found[0].Index] is not ('(' or '[')))
        {
            return null;
        }

        (char unit, double factor) =
            found.Select(match => UnitOf(match.Value)!.Value).Distinct().ToArray() is [var only] ? only : (Foreign, 1);
        string name = $"{text[..found[0].Index].TrimEnd(' ', '_')}{text[(found[0].Index + found[0].Length)..]}";
        return new ColumnTitle(text, name.Trim(' ', '_'), unit, factor);
    }

    private static string Key(string name) => name.Replace(" ", "").ToUpperInvariant();

    [GeneratedRegex(@"^(?<name>.*?)(\((?<unit>[^()]+)\)|\[(?<unit>[^\[\]]+)\]|((^|[ _])in[ _]|/ ?|, ?)(?<unit>[^\W_]+)"
        + @"|(?<loose>[_ ])(?<unit>[^\W_]+)|(?<=\d)(?<unit>m?[VA]))$")]
    private static partial Regex UnitSuffix();

    // In brackets, or a word that cannot be a channel's letter. After a number, as in "CH1 50 mV range", it is a setting's.
    [GeneratedRegex(@"(\([^()]+\)|\[[^\[\]]+\])(?!$)"
        + @"|(?<=[ _/])(?<![ _(\[][\d.,]+[ _])([mun\u00B5\u03BC][sVAva]|V|(?i:volts|amps))(?=[ _])")]
    private static partial Regex InnerUnit();

    [GeneratedRegex(@"^(?<prefix>[kmnpu\u00B5\u03BC]|kilo|milli|micro|nano|pico)?"
        + @"((?<s>s|secs?|seconds?|sekunden?)|(?<v>v|volts?)|(?<a>a|amps?|amp[eè]res?))(\sdc|(?<!^a)dc)?$")]
    private static partial Regex UnitName();

    [GeneratedRegex(@"^(db\w*|%|divs?|[mk]?w|[km]?hz|counts?|codes?|lsb|adc|raw)$")]
    private static partial Regex ForeignUnit();

    // A short word in brackets is a unit, perhaps in another script.
    [GeneratedRegex(@"^[(\[](?!ac|dc)(\p{L}{1,2}|[^\x00-\x7F]{3}|sample_rate)[)\]]$", AnyCase)]
    private static partial Regex UnknownUnit();

    [GeneratedRegex(@"^((?<volts>v)\(.+\)|i[a-z]?\(.+\)|.+#branch)$", AnyCase)]
    private static partial Regex Simulated();

    [GeneratedRegex(@"^(t|x|x-axis|x_value|tout|time|time ?stamp|fraction|sub-?seconds?"
        + @"|zeit|temps|tiempo|tempo|tijd|tid|czas|время|时间|時間|시간)$", AnyCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(index|idx|(sample|point)s?([ _]?(number|index|no\.?|#))?|sequence|counter|nr\.?|no\.?|time ?[(\[]samples[)\]])$",
        AnyCase)]
    private static partial Regex IndexName();

    [GeneratedRegex(@"^(date|datum|year|month|day)$", AnyCase)]
    private static partial Regex DateName();

    [GeneratedRegex(@"^(((" + ChannelWords + @"|c|current)[ _]?(?<number>[0-9]{1,3})([ _].*)?)|(?<number>[0-9]{1,3})"
        + @"|((" + ChannelWords + @")[ _]?)?(?<letter>[a-h]))$", AnyCase)]
    private static partial Regex ChannelNumber();
}
