using Eas.Experiments;
using static System.FormattableString;

namespace Eas.Sweeps;

/// <summary>Whether two experiments are the same, whatever they are called and wherever their laws lie.</summary>
internal static class ExperimentDifference
{
    private static readonly string[] Labels = ["name", "description", "law"];

    /// <summary>The first difference in words; null if there is none. What both leave to eas or to the units is the same.</summary>
    /// <param name="names">What the words call each.</param>
    /// <param name="otherHasFlown">Then all is spelt out in it, and may be anything that the first leaves open.</param>
    public static string? Between(Experiment one, Experiment other, (string One, string Other) names, bool otherHasFlown = false) =>
        All(one, other, names, otherHasFlown).FirstOrDefault();

    /// <summary>Each difference, as <see cref="Between"/> gives the first.</summary>
    public static IEnumerable<string> All(Experiment one, Experiment other, (string One, string Other) names, bool otherHasFlown = false)
    {
        (Dictionary<string, Entry> ones, Dictionary<string, Entry> others) = (Entries(one), Entries(other));
        foreach (string key in ones.Keys.Union(others.Keys))
        {
            (Entry? first, Entry? second) = (ones.GetValueOrDefault(key), others.GetValueOrDefault(key));
            if (first?.Value != second?.Value && !(first is { Open: true } && (otherHasFlown || second is { Open: true })))
            {
                yield return $"{key} is {first?.Value ?? "absent"} in {names.One} and {second?.Value ?? "absent"} in {names.Other}";
            }
        }

        if (TextOf(one.FlownLaw) != TextOf(other.FlownLaw))
        {
            yield return "the text of the law differs";
        }
    }

    /// <summary>The same for what a simulation takes from the units' descriptions.</summary>
    public static string? OfUnits(Experiment one, Experiment other, (string One, string Other) names)
    {
        static IEnumerable<string> Builds(Experiment of) => of.AllUnits().Select(unit =>
            Invariant($"{unit.MassKilograms:0.###} kg, {unit.Coil.Turns} turns of radius {unit.Coil.RadiusMetres:0.####} m, ")
            + Invariant($"{unit.Coil.ResistanceOhms:0.##} Ω and up to {unit.Limits.CurrentAmps:0.###} A"));
        return Builds(one).Zip(Builds(other), one.Units).Where(each => each.First != each.Second)
            .Select(each => $"unit {each.Third} has {each.First} in {names.One}, and {each.Second} in {names.Other}").FirstOrDefault();
    }

    private static string? TextOf(OwnLaw? law) => (law?.Source ?? law?.Loaded().Source)?.ReplaceLineEndings();

    // Keys are named as --vary names them.
    private static Dictionary<string, Entry> Entries(Experiment experiment)
    {
        // The text leaves sines out.
        Dictionary<string, Entry> entries = new() { [SweepAxis.TonesKey] = new($"\"{ToneNames.Of(Tones.Sine)}\"", Open: false) };
        Dictionary<string, int> counts = [];
        string prefix = "";
        foreach (string line in ExperimentText.Of(experiment, leaveOpen: true).Split('\n'))
        {
            if (line.StartsWith('['))
            {
                prefix = ExperimentDraft.PrefixOf(line, counts);
            }
            else if (line.TrimStart('#').Split(" = ", 2) is [string key, string value] && !Labels.Contains(prefix + key))
            {
                entries[prefix + key] = new Entry(value, Open: line[0] == '#');
            }
        }

        return entries;
    }

    private sealed record Entry(string Value, bool Open);
}
