using System.Globalization;

namespace Eas.Files;

/// <summary>A parsed value and the line that it stands on, counted from 1.</summary>
/// <param name="Value">A long, double, bool, string, date, <see cref="TomlSection"/> or list of entries.</param>
internal sealed record TomlEntry(object Value, int Line)
{
    /// <summary>The value as a message quotes it.</summary>
    public string Describe() => Value switch
    {
        string text => $"the text \"{text}\"",
        bool flag => flag ? "true" : "false",
        double number when double.IsInteger(number) => number.ToString("0.0", CultureInfo.InvariantCulture),
        double number => number.ToString("g", CultureInfo.InvariantCulture),
        long number => number.ToString(CultureInfo.InvariantCulture),
        TomlSection => "a table",
        List<TomlEntry> => "a list",
        _ => "a date or time",
    };
}
