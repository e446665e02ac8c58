using System.Globalization;
using Eas.Boards;

namespace Eas.Model.Tests.Boards;

/// <summary>A resistor or capacitor of boards/parts.md, in ohms or farads, with its tolerance as a fraction.</summary>
internal sealed record Part(double Value, double Tolerance)
{
    public double Least => Value * (1 - Tolerance);

    public double Most => Value * (1 + Tolerance);

    public static Part Listed(string reference)
    {
        string[] cells = File.ReadLines(BoardsFolder.Shipped("parts.md"))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Single(row => row.Length > 3 && row[1].Split(", ").Contains(reference));
        return new Part(Quantity(cells[2]), Quantity(cells[3]));
    }

    private static double Quantity(string text)
    {
        string[] words = text.Split(' ');
        return double.Parse(words[0], CultureInfo.InvariantCulture) * words[1] switch
        {
            "kΩ" => 1e3,
            "%" => 1e-2,
            "mΩ" => 1e-3,
            "µF" => 1e-6,
            "nF" => 1e-9,
            _ => throw new FormatException($"Unknown unit in \"{text}\"."),
        };
    }
}
