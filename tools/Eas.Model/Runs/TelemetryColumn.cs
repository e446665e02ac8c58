namespace Eas.Runs;

/// <summary>A row of <see cref="TelemetryColumns"/>: a logged value's name, its digits and where it comes from.</summary>
public sealed class TelemetryColumn
{
    /// <summary>Stands for a value that is not known. Its cell stays empty.</summary>
    internal const double Empty = double.NaN;

    private TelemetryColumn(string name, string? seriesName) => (Name, SeriesName) = (name, seriesName);

    /// <summary>The heading in telemetry.csv.</summary>
    public string Name { get; }

    /// <summary>The name of the series that a plotter gets. Null for what is no series: a key, or free text.</summary>
    public string? SeriesName { get; }

    /// <summary>Digits after the point. With none, the reader takes only whole numbers.</summary>
    public int Digits { get; private init; }

    internal bool MayBeEmpty { get; private init; }

    /// <summary>Null for text.</summary>
    internal Func<SentLink, double>? Source { get; private init; }

    internal Func<TelemetryRow, string>? TextOf { get; private init; }

    internal Func<TelemetryRow, string, TelemetryRow>? WithText { get; private init; }

    /// <summary>The row's value in the series <see cref="SeriesName"/>; null if it has none.</summary>
    public double? SeriesValue(TelemetryRow row) =>
        TextOf is null ? row[Name] : SeriesName is null ? null : TextOf(row) == SeriesName ? 1 : 0;

    /// <summary>A number. It reads as null from an empty cell, and from a run that is older than the column.</summary>
    /// <param name="digits">After the point, from 0 to 6.</param>
    internal static TelemetryColumn Value(string name, int digits, Func<SentLink, double> source) =>
        new(name, name) { Digits = digits, Source = source, MayBeEmpty = true };

    /// <summary>A number whose property in <see cref="TelemetryRow"/> cannot be null, so that an empty cell is refused.</summary>
    internal static TelemetryColumn Filled(string name, int digits, Func<SentLink, double> source) =>
        new(name, name) { Digits = digits, Source = source };

    /// <summary>A number that says when and whose a row is.</summary>
    internal static TelemetryColumn Key(string name, int digits, Func<SentLink, double> source) =>
        new(name, null) { Digits = digits, Source = source };

    /// <param name="plottedWord">Names a series that is 1 where the text is this word, and 0 elsewhere.</param>
    internal static TelemetryColumn Text(
        string name, Func<TelemetryRow, string> get, Func<TelemetryRow, string, TelemetryRow> set, string? plottedWord = null) =>
        new(name, plottedWord) { TextOf = get, WithText = set, MayBeEmpty = true };
}
