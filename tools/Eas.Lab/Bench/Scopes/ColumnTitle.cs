using System.Text.RegularExpressions;

namespace Eas.Bench.Scopes;

/// <summary>A column's name and unit, from titles such as CH1V, CH 1 (V), Time [ms] and current1_a.</summary>
/// <param name="Unit">'s', 'V', 'A', or null where the file does not say.</param>
/// <param name="Factor">Turns the column's numbers into that unit.</param>
internal sealed partial record ColumnTitle(string Text, string Name, char? Unit, double Factor)
{
    public bool IsTime => Unit == 's' || TimeName().IsMatch(Name);

    public bool IsIndex => IndexName().IsMatch(Name);

    /// <param name="unitText">The column's cell in a row of units, or empty.</param>
    public static ColumnTitle Parse(string text, string unitText)
    {
        text = text.TrimStart('#', ' ');
        Match suffix = UnitSuffix().Match(text);
        (char Unit, double Factor)? own = suffix.Success ? UnitOf(suffix.Groups["unit"].Value) : null;
        (char Unit, double Factor)? unit = own ?? UnitOf(unitText) ?? (text.Length > 2 ? UnitOf(text) : null);
        return new ColumnTitle(text, own is null ? text : suffix.Groups["name"].Value.Trim(), unit?.Unit, unit?.Factor ?? 1);
    }

    public static (char Unit, double Factor)? UnitOf(string text) => text.Trim('(', ')', '[', ']').ToLowerInvariant() switch
    {
        "s" or "sec" or "second" or "seconds" => ('s', 1),
        "ms" => ('s', 1e-3),
        "us" or "\u00B5s" or "\u03BCs" => ('s', 1e-6),
        "ns" => ('s', 1e-9),
        "v" or "volt" or "volts" => ('V', 1),
        "mv" => ('V', 1e-3),
        "a" or "amp" or "amps" or "ampere" or "amperes" => ('A', 1),
        "ma" => ('A', 1e-3),
        _ => null,
    };

    /// <summary>Takes 2, ch2 and "CH 2" for one another, as scopes differ in how they name a channel.</summary>
    public bool Matches(string choice) => Key(choice) == Key(Name) || Key(choice) == Key(Text);

    private static string Key(string name) => ChannelPrefix().Replace(name.Replace(" ", ""), "").ToUpperInvariant();

    [GeneratedRegex(@"^(?<name>.*?)(\((?<unit>\w+)\)|\[(?<unit>\w+)\]|[_/ ](?<unit>[^\W_]+)|(?<=\d)(?<unit>m?[VA]))$")]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"^(t|time|x|x-axis)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(index|sample|sequence|counter|nr|no\.?)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IndexName();

    [GeneratedRegex(@"^(channel|ch|c|current)(?=\d)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ChannelPrefix();
}
