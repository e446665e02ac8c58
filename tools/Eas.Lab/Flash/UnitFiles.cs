using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;

namespace Eas.Flash;

/// <summary>Finds the files of simulated units, in the places where <c>eas flash</c> finds those of real ones.</summary>
public static class UnitFiles
{
    /// <summary>The experiments, each with its units described.</summary>
    /// <param name="given">Files that take the place of those with their numbers, and win over <c>[hardware]</c>.</param>
    /// <exception cref="InputException">A file is wrong or has no place, or the units cannot give what an experiment asks.</exception>
    public static IReadOnlyList<Experiment> Apply(IReadOnlyList<Experiment> experiments, IEnumerable<string> given, string workingFolder)
    {
        int[] numbers = [.. experiments.SelectMany(experiment => experiment.Units).Distinct()];
        Dictionary<int, DescribedUnit> units = Given(given, numbers, "the experiment", workingFolder);
        foreach (int number in numbers.Where(number => !units.ContainsKey(number)))
        {
            bool exists = UnitSource.Exists(number, workingFolder);
            UnitSource source = UnitSource.Find(exists ? $"{number}" : "1", workingFolder);
            units[number] = new(source.Unit with { Number = number }, $"{(exists ? "" : "a copy of ")}{Origin(source)}", IsFinal: false);
        }

        return [.. experiments.Select(experiment => Checked(experiment.WithUnits([.. experiment.Units.Select(number => units[number])])))];
    }

    /// <summary>A line for each unit, which says where it was found.</summary>
    public static IEnumerable<string> Lines(IEnumerable<Experiment> experiments) => experiments
        .SelectMany(experiment => experiment.AllUnits().Select(unit =>
            experiment.Described.FirstOrDefault(each => each.Unit.Number == unit.Number) is { } found
                ? $"Unit {unit.Number}: {found.Origin}{(found.Unit == unit ? "" : ", changed by [hardware]")}"
                : $"Unit {unit.Number}: as shipped"))
        .Distinct().Order(StringComparer.Ordinal);

    /// <summary>What <c>--unit</c> gave, by number.</summary>
    /// <param name="owner">What has the <paramref name="numbers"/>, for a message.</param>
    internal static Dictionary<int, DescribedUnit> Given(
        IEnumerable<string> files, IReadOnlyList<int> numbers, string owner, string workingFolder)
    {
        Dictionary<int, DescribedUnit> given = [];
        foreach (string file in files)
        {
            UnitSource source = UnitSource.Find(file, workingFolder);
            int number = source.Unit.Number;
            if (!numbers.Contains(number))
            {
                throw new InputException($"{file} describes unit {number}, but {owner} has units {string.Join(", ", numbers)}.");
            }

            if (!given.TryAdd(number, new DescribedUnit(source.Unit, Origin(source), IsFinal: true)))
            {
                throw new InputException($"{file} describes unit {number} a second time. Give one file for each unit.");
            }
        }

        return given;
    }

    // A board's file is named as seen from the unit's, beside which it mostly lies.
    private static string Origin(UnitSource source) => source.BoardFile != source.UnitFile && File.Exists(source.BoardFile)
        ? $"{source.UnitFile} with {Path.GetRelativePath(Path.GetDirectoryName(source.UnitFile)!, source.BoardFile)}"
        : source.UnitFile;

    private static Experiment Checked(Experiment experiment)
    {
        DescribedUnit first = experiment.Described[0];
        if (experiment.Described.FirstOrDefault(each => each.Unit.Rig != first.Unit.Rig) is { } stranger)
        {
            throw new InputException(
                $"Unit {first.Unit.Number} has rig = {first.Unit.Rig} in {first.Origin}, and unit {stranger.Unit.Number} has "
                + $"rig = {stranger.Unit.Rig} in {stranger.Origin}. Units that fly together need the same number.");
        }

        PlanLimits.RequireCurrent(experiment);
        return experiment;
    }
}
