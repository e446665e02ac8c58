using System.Globalization;
using System.Text.RegularExpressions;

namespace Eas.Model.Tests.Boards;

/// <summary>The text of boards/circuit.cir, or of a copy with other values.</summary>
internal sealed record Netlist(string Text)
{
    public static Netlist Shipped { get; } = new(File.ReadAllText(BoardsFolder.Shipped("circuit.cir")).ReplaceLineEndings("\n"));

    /// <summary>Each element's reference in the parts list (U1 for XU1A), with its value or the name of its model.</summary>
    public IEnumerable<(string Reference, string Value)> Parts =>
        Regex.Matches(Text, @"^X?([A-Za-z]+\d*).* (\S+)$", RegexOptions.Multiline)
            .Select(line => (line.Groups[1].Value, line.Groups[2].Value));

    public static double Number(string text) => double.Parse(
        text.Replace("k", "e3").Replace("m", "e-3").Replace("u", "e-6").Replace("n", "e-9"), CultureInfo.InvariantCulture);

    public Netlist With(string reference, double value) => Change(reference, _ => value);

    /// <summary>Moves parts to the top (+1) or the bottom (−1) of their listed tolerance.</summary>
    public Netlist AtTolerance(int side, params string[] references) => references.Aggregate(
        this, (netlist, reference) => netlist.Change(reference, value => value * (1 + (side * Part.Listed(reference).Tolerance))));

    /// <summary>Sets a parameter of boards/models.lib.</summary>
    public Netlist WithParameter(string name, double value) => new(FormattableString.Invariant($"{Text}\n.param {name}={value}"));

    private Netlist Change(string reference, Func<double, double> change)
    {
        Group value = Regex.Matches(Text, $@"^{reference} .* (\S+)$", RegexOptions.Multiline).Single().Groups[1];
        string changed = change(Number(value.Value)).ToString(CultureInfo.InvariantCulture);
        return new(Text.Remove(value.Index, value.Length).Insert(value.Index, changed));
    }
}
