using System.Text.RegularExpressions;

namespace Eas.Bench.Scopes;

/// <summary>A column that gives the unit of the numbers beside it, row by row. A meter that chooses its range changes the prefix.</summary>
internal sealed partial class UnitColumn
{
    private string lastText;
    private double? lastFactor = 1;

    private UnitColumn(int column, string text) => (Column, Text, lastText) = (column, text, text);

    public int Column { get; }

    /// <summary>As the first row has it.</summary>
    public string Text { get; }

    public (char Unit, double Factor) Unit => ColumnTitle.UnitOf(Text) ?? (ColumnTitle.Foreign, 1);

    /// <summary>Null if the column is not one of units. Under another title than "Unit", an A or a V may be a label.</summary>
    public static UnitColumn? At(ScopeHead head, int column)
    {
        string title = ScopeHead.At(head.Titles, column);
        string[] cells = [.. head.Samples.Select(row => ScopeHead.At(row, column)).Where(cell => cell.Length > 0)];
        return column >= head.Margin && 2 * cells.Length > head.Samples.Length && !CsvDialect.IsNumber(cells[0])
            && (title.Length == 0 ? ColumnTitle.UnitOf(cells[0]) is not null : Title().IsMatch(title))
            ? new UnitColumn(column, cells[0])
            : null;
    }

    /// <summary>What turns a row's number into the first row's unit. Null if nothing does.</summary>
    public double? Factor(ReadOnlySpan<char> cell)
    {
        if (!cell.SequenceEqual(lastText))
        {
            lastText = cell.ToString();
            lastFactor = lastText == Text ? 1
                : ColumnTitle.UnitOf(lastText) is (not ColumnTitle.Foreign, _) own && own.Unit == Unit.Unit ? own.Factor / Unit.Factor
                : null;
        }

        return lastFactor;
    }

    [GeneratedRegex(@"(^|[ _])(units?|einheit|unit[eéà]|unidad|eenheid)([ _.]?\d+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Title();
}
