using System.Numerics;
using Eas.Experiments;

namespace Eas.SelfTest;

/// <summary>Judges each link's force, and names the coils that explain the faulty ones.</summary>
public static class CoilChecks
{
    private const string Force = "force";

    /// <param name="links">Left to right.</param>
    public static IEnumerable<Finding> Of(IReadOnlyList<LinkResult> links) => [.. links.Select(Judge), .. Reversed(links), .. Open(links)];

    private static Finding Judge(LinkResult link)
    {
        string subject = LinkEnds.Name(link.Left, link.Right);
        string size = Invariant($"force_scale {link.ForceScale:F2} +/- {link.ForceScaleSd:F2}, {link.ForceN * 1e3:F2} mN");
        string scaling = $"force_scale should be from {ExperimentLimits.ForceScale}. Test both amplifiers with eas bench, "
            + "and check the mass and the coil in both units' files.";
        return link.Force switch
        {
            ForceKind.Sound => Finding.Judged(Force, subject, true, $"right sign: {size}", ""),
            ForceKind.Reversed => Finding.Judged(Force, subject, false, $"reversed: {size}", "See the coil named below."),
            ForceKind.Absent => Finding.Judged(Force, subject, false, $"no force: {size}", "See the coil named below."),
            ForceKind.Weak => Finding.Judged(Force, subject, false, $"too weak: {size}", scaling),
            ForceKind.Strong => Finding.Judged(Force, subject, false, $"too strong: {size}", scaling),
            _ when link.ForceScale is null => Finding.Unknown(Force, subject, "no push gave enough ranges"),
            _ => Finding.Unknown(
                Force, subject, $"unclear: {size}",
                "The gap moved too little for the noise. Set it to about 0.4 m, keep draughts off the track, and test again."),
        };
    }

    // A link shows only whether its two coils differ. So each stretch of links with a known sign falls into two camps.
    private static IEnumerable<Finding> Reversed(IReadOnlyList<LinkResult> links)
    {
        for (int first = 0; first < links.Count; first++)
        {
            LinkResult[] stretch = [.. links.Skip(first).TakeWhile(link => link.Force is not (ForceKind.Unknown or ForceKind.Absent))];
            if (stretch.Any(link => link.Force == ForceKind.Reversed))
            {
                int[][] camps =
                [
                    .. UnitsOf(stretch).Index()
                        .GroupBy(unit => stretch.Take(unit.Index).Count(link => link.Force == ForceKind.Reversed) % 2, unit => unit.Item)
                        .Select(camp => camp.ToArray()).OrderBy(camp => camp.Length),
                ];
                (string few, string rest) = (Names(camps[0]), Names(camps[1]));
                string cure = $"With the power off, swap the coil's leads on {few}";
                yield return camps[0].Length == camps[1].Length
                    ? Finding.Judged(
                        "coil-reversed", $"{few} or {rest}", false, "a force cannot tell which",
                        $"{cure}, or else on {rest}. Either cures these links.")
                    : Finding.Judged("coil-reversed", few, false, $"or else {rest}, which would look the same", $"{cure}.");
            }

            first += stretch.Length;
        }
    }

    // An open coil takes the force from every link of its unit. The smallest sets of units that explain all dead links are named.
    private static IEnumerable<Finding> Open(IReadOnlyList<LinkResult> links)
    {
        int[] dead = [.. Enumerable.Range(0, links.Count).Where(link => links[link].Force == ForceKind.Absent)];
        if (dead.Length == 0)
        {
            yield break;
        }

        // Sets of units are bits by place, so a link's two units are 3 << link.
        int[] units = UnitsOf(links);
        int[] Members(int set) => [.. units.Where((_, place) => ((set >> place) & 1) != 0)];
        int working = links.Index().Where(link => link.Item.Force is not (ForceKind.Absent or ForceKind.Unknown))
            .Aggregate(0, (set, link) => set | (3 << link.Index));
        int suspects = dead.Aggregate(0, (set, link) => set | (3 << link)) & ~working;
        int[] sets = [.. Enumerable.Range(1, (1 << units.Length) - 1)
            .Where(set => (set & working) == 0 && dead.All(link => (set & (3 << link)) != 0))];
        if (sets.Length == 0)
        {
            yield return Finding.Judged(
                "coil-open", "no unit", false, "both coils of a link without force work on other links",
                "Check that the gliders move freely and that no contact is loose, and test again.");
            yield break;
        }

        int[] smallest = [.. sets.GroupBy(set => BitOperations.PopCount((uint)set)).MinBy(size => size.Key)!];
        int[] hidden = Members(smallest.Aggregate(suspects, (rest, set) => rest & ~set));
        yield return Finding.Judged(
            "coil-open", string.Join(" or ", smallest.Select(set => Names(Members(set)))), false,
            smallest.Length > 1 ? "a force cannot tell which"
                : hidden.Length > 0 ? $"the simplest cause; it leaves {Names(hidden)} untested"
                : "its neighbours' coils work",
            (working == 0 ? "No link moved, so first check that the air is on and the gliders are free. " : "")
            + "With the power off, measure the coil's resistance at the amplifier's terminals. "
            + "If it is right, run eas bench on that unit.");
    }

    private static int[] UnitsOf(IReadOnlyList<LinkResult> links) => [links[0].Left, .. links.Select(link => link.Right)];

    private static string Names(int[] units) =>
        units.Length == 1 ? $"unit {units[0]}" : $"units {string.Join(", ", units[..^1])} and {units[^1]}";
}
