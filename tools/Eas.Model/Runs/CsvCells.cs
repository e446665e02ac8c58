namespace Eas.Runs;

/// <summary>Splits a line of any CSV file into cells, without allocating. A separator between double quotes belongs to its cell.</summary>
public ref struct CsvCells(ReadOnlySpan<char> line, char separator)
{
    private readonly ReadOnlySpan<char> line = line;
    private int start;
    private int end = -1;

    /// <summary>Where the cell lies in the line, with its spaces and quotes.</summary>
    public readonly Range Current => start..end;

    public readonly CsvCells GetEnumerator() => this;

    public bool MoveNext()
    {
        ReadOnlySpan<char> text = line;
        int at = start = end + 1;
        for (bool quoted = false; at < text.Length && (quoted || text[at] != separator); at++)
        {
            quoted ^= text[at] == '"';
        }

        end = at;
        return start <= text.Length;
    }
}
