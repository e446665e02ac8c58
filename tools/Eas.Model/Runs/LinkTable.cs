using Eas.Experiments;
using static System.FormattableString;

namespace Eas.Runs;

/// <summary>Each link's frequency, share and leftover force.</summary>
public static class LinkTable
{
    /// <summary>The paper's own layouts and tones need no word.</summary>
    public static bool IsWorthShowing(Experiment experiment) => experiment.Units.Count > 3 || experiment.Tones == Tones.Flat;

    public static TextTable Of(Experiment experiment)
    {
        double[] leftovers = [.. experiment.Links.Select((_, index) => Leftover.Of(experiment, index))];
        string Name(int index) => $"{experiment.Units[index]}-{experiment.Units[index + 1]}";
        string Sharers(int index) => string.Join(", ", Enumerable.Range(0, leftovers.Length)
            .Where(other => other != index && experiment.Links[other].FrequencyHz == experiment.Links[index].FrequencyHz).Select(Name));

        bool flat = experiment.Tones == Tones.Flat;
        string[] Shape(int index) => ToneShape.Of(experiment, index) switch
        {
            { Top: null } => [],
            { ReachesPeak: true, Top: var top } shape => [Invariant($"{1e3 * top.CrossingS:F1}"), Invariant($"{shape.Gain:F2}")],
            _ => ["too slow", ""],
        };

        return new TextTable(
            Invariant($"Links, {(flat ? "with flat tops of" : "at")} up to {experiment.CurrentLimitA} A"),
            [
                "Link", "Same frequency as", "Frequency Hz", "Left share γ", "Leftover force %",
                .. flat ? ["Crossing ms", "Force × a sine's"] : (string[])[],
            ],
            [
                .. experiment.Links.Select((link, index) => (string[])
                    [
                        Name(index),
                        Sharers(index),
                        $"{link.FrequencyHz}",
                        Invariant($"{link.LeftShare:F3}"),
                        Invariant($"{100 * leftovers[index]:F1}"),
                        .. Shape(index),
                    ]),
            ],
            LabelColumns: 2)
        {
            Notes = leftovers.Max() switch
            {
                0 => [],
                <= Leftover.Tolerated => [Meaning],
                _ =>
                [
                    Meaning,
                    Invariant($"Above {100 * Leftover.Tolerated} % the links disturb each other. ")
                        + (flat ? "Flat tops have few frequencies to choose from: try sines." : "Give one of them another frequency_hz."),
                ],
            },
        };
    }

    /// <summary>"10 and 20", for the unit at a place from the left.</summary>
    public static string TonesOf(Experiment experiment, int place) =>
        string.Join(" and ", experiment.Links.Where((_, link) => link == place - 1 || link == place).Select(link => link.FrequencyHz));

    private static string Meaning =>
        "The leftover is the mean force from other coils at a link's frequency, as a share of its own at equal currents.";
}
