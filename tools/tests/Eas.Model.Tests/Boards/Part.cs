using System.Globalization;
using Eas.Boards;

namespace Eas.Model.Tests.Boards;

/// <summary>A resistor or capacitor of boards/parts.md, in ohms or farads, with its tolerance as a fraction.</summary>
internal sealed record Part(double Value, double Tolerance)
{
    /// <summary>The cells of each part's row, in either table, by the part's reference.</summary>
    public static IReadOnlyDictionary<string, string[]> Rows { get; } = File.ReadLines(BoardsFolder.Shipped("parts.md"))
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
        .Where(row => row.Length > 3 && row[1].Any(char.IsDigit))
        .SelectMany(row => row[1].Split(", ").Select(reference => (reference, row)))
        .ToDictionary();

    public static Part Listed(string reference)
    {
        string[] cells = Rows[reference];
        return new Part(Quantity(cells[2]), Quantity(cells[3]));
    }

    private static double Quantity(string text)
    {
        string[] words = text.Split(' ');
        return double.Parse(words[0], CultureInfo.InvariantCulture) * words[1] switch
        {
            "Ω" => 1,
            "kΩ" => 1e3,
            "%" => 1e-2,
            "mΩ" => 1e-3,
            "µF" => 1e-6,
            "nF" => 1e-9,
            _ => throw new FormatException($"Unknown unit in \"{text}\"."),
        };
    }
}
