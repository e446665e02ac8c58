using System.Text.RegularExpressions;

namespace Eas.Bench.Scopes;

/// <summary>What a header says in rows such as "Sample Interval,0.001", "; Samplerate: 1 kHz" and "tInc = 1e-3s".</summary>
internal sealed partial class HeaderSettings
{
    private static readonly string[] StepKeys =
    [
        "increment", "tinc", "xinc", "xincr", "xincrement", "deltax", "deltat", "dt", "timestep", "timeincrement", "timeinterval",
        "sampleinterval", "samplinginterval", "sampleperiod", "samplingperiod", "hresolution",
    ];

    private static readonly string[] RateKeys =
        ["samplerate", "samplingrate", "samplefrequency", "samplingfrequency", "acquisitionrate", "fs"];

    private static readonly string[] StartKeys = ["t0", "x0", "xorg", "xorigin", "xzero", "hoffset", "start"];
    private static readonly string[] NameKeys = ["source", "tracename", "channeldata", "channelname", "channel", "channels"];
    private static readonly string[] UnitKeys = ["verticalunits", "verticalunit", "vunit", "yunit", "yunits", "yunitlabel", "units"];
    private static readonly string[] TimeUnitKeys = ["horizontalunits", "horizontalunit", "hunit", "xunit", "xunits", "units"];
    private static readonly string[] DivisionKeys = ["verticalscale", "voltbase", "voltsdiv", "vdiv"];

    private readonly List<(string Key, string Unit, string Value)> entries = [];

    public HeaderSettings(IEnumerable<string[]> rows)
    {
        foreach (string[] cells in rows)
        {
            (string Key, string Unit)? open = null;
            foreach (string cell in cells)
            {
                (string key, string unit, string value) = Parts(cell);
                if (open is { } last && entries.Count > 0 && entries[^1].Key == last.Key && CsvDialect.IsNumber(entries[^1].Value)
                    && !NameKeys.Contains(last.Key) && !IsKnown(key) && UnitCell().IsMatch(cell))
                {
                    entries[^1] = entries[^1] with { Unit = cell };
                    continue;
                }

                open = IsKnown(key) && (open is null || key == open.Value.Key || cell.Contains('=')) ? (key, unit)
                    : cell.Length == 0 || cell.Contains('=') ? null
                    : open;
                value = open?.Key == key ? value : cell;
                if (open is { } setting && value.Length > 0)
                {
                    entries.Add((setting.Key, setting.Unit, value));
                    open = cell.Contains('=') ? null : open;
                }
            }
        }
    }

    public bool HasStep => entries.Any(entry => StepKeys.Contains(entry.Key));

    /// <summary>The time between samples. Null unless the header gives one, and the same for every channel.</summary>
    public double? StepS => HasStep ? Only(StepKeys, Seconds) : 1 / Only(RateKeys, Hertz);

    public double? StartS => Only(StartKeys, Seconds);

    public string TimeUnit => Values(TimeUnitKeys).FirstOrDefault(value => ColumnTitle.UnitOf(value)?.Unit == 's', "");

    /// <summary>Whether a row that starts with this cell gives a setting, and so is no row of titles.</summary>
    public static bool IsSetting(string cell) => (Parts(cell).Key is var key && IsKnown(key) && key is not ("source" or "channel"))
        || cell.Contains('=') || cell.EndsWith(':') || cell.Contains(": ", StringComparison.Ordinal);

    public string? Name(int place, int channels) =>
        NameKeys.Select(key => Entry([.. Values([key])], place, channels)).FirstOrDefault(name => name is not null);

    public string? Unit(int place, int channels)
    {
        string[] units = [.. Values(UnitKeys).Where(value => ColumnTitle.UnitOf(value)?.Unit != 's')];
        return Entry(units, place, channels) ?? (units.Distinct().Count() == 1 && units.Length > channels ? units[0] : null);
    }

    /// <summary>The volts or amps of one division of the screen. NaN if its unit is not understood.</summary>
    public double? PerDivision(int place, int channels) =>
        Entry([.. Values(DivisionKeys)], place, channels) is { } text && Quantity(text, "") is ( > 0 and var number, var unit)
            ? number * (unit.ToLowerInvariant() switch
            {
                "" => 1,
                "mv/100" => 1e-5,
                var other => ColumnTitle.UnitOf(other.Replace("/div", ""))?.Factor ?? double.NaN,
            })
            : null;

    private static bool IsKnown(string key) =>
        new[] { StepKeys, RateKeys, StartKeys, NameKeys, UnitKeys, TimeUnitKeys, DivisionKeys }.Any(keys => keys.Contains(key));

    private static (string Key, string Unit, string Value) Parts(string cell)
    {
        GroupCollection parts = Setting().Match(cell).Groups;
        string key = string.Concat(parts["key"].Value.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return (key, parts["unit"].Value, parts["value"].Value.Trim());
    }

    /// <summary>A channel's entry in a list such as "V,A" or "CH1:V CH2:V".</summary>
    private static string? Entry(string[] values, int place, int channels)
    {
        string[] words = [.. values.SelectMany(value => value.Replace(": ", ":").Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        string? entry = words.Length == channels ? words[place] : values.Length == channels ? values[place] : null;
        return entry?[(entry.IndexOf(':') + 1)..];
    }

    private static (double Number, string Unit)? Quantity(string text, string keyUnit) =>
        NumberAndUnit().Match(text) is { Success: true } match && CsvDialect.TryNumber(match.Groups["number"].Value, out double number)
            ? (number, match.Groups["unit"].Value is { Length: > 0 } unit ? unit : keyUnit)
            : null;

    private static double? Seconds(string unit) => unit.Length == 0 ? 1 : ColumnTitle.UnitOf(unit) is ('s', var factor) ? factor : null;

    private static double? Hertz(string unit) => Rate().Match(unit) is { Success: true } match
        ? match.Groups[1].Value switch { "k" or "K" => 1e3, "M" => 1e6, "G" => 1e9, _ => 1 }
        : null;

    private IEnumerable<string> Values(string[] keys) => entries.Where(entry => keys.Contains(entry.Key)).Select(entry => entry.Value);

    private double? Only(string[] keys, Func<string, double?> factor) => entries
        .Where(entry => keys.Contains(entry.Key))
        .SelectMany(entry => ChannelLabel().Split(entry.Value).Select(text => Quantity(text.Trim(), entry.Unit)))
        .OfType<(double Number, string Unit)>()
        .Select(quantity => quantity.Number * factor(quantity.Unit))
        .Distinct()
        .ToArray() is [var only] ? only : null;

    [GeneratedRegex(@"^(?<key>[^=:(\[]*)([(\[](?<unit>[^)\]]*)[)\]])?\s*([=:](?<value>.*))?$")]
    private static partial Regex Setting();

    [GeneratedRegex(@"^(?<number>[-+]?[\d.,]+([eE][-+]?\d+)?)\s*[(\[]?(?<unit>[^)\]]*)[)\]]?$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(@"^([kKMG])?(?i:hz|sps|(s|sa|samples)/s(ec)?)?$")]
    private static partial Regex Rate();

    [GeneratedRegex(@"^[\p{L}/]+$")]
    private static partial Regex UnitCell();

    [GeneratedRegex(@"[A-Za-z]+\d:")]
    private static partial Regex ChannelLabel();
}
