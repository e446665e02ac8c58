namespace Eas.Runs;

/// <summary>A table of plain text, for a terminal or a page to lay out and escape.</summary>
/// <param name="LabelColumns">How many leading columns hold words. The others hold numbers, and align right.</param>
public sealed record TextTable(
    string Title, IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<string>> Rows, int LabelColumns)
{
    /// <summary>Sentences to print under the table.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
