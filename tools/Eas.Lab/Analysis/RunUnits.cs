using Eas.Boards;
using Eas.Experiments;
using Eas.Flash;

namespace Eas.Analysis;

/// <summary>Finds the coil, mass and limits of a run's units.</summary>
public static class RunUnits
{
    /// <summary>Left to right: from the files given, else as the run's folder records them, else as shipped.</summary>
    public static IReadOnlyList<(UnitDescription Unit, string Origin)> Of(Experiment experiment, IEnumerable<string> files)
    {
        Dictionary<int, DescribedUnit> given = UnitFiles.Given(files, experiment.Units, "the run", Environment.CurrentDirectory);
        return
        [
            .. experiment.Units.Select((number, place) => given.TryGetValue(number, out DescribedUnit? found)
                ? (found.Unit, found.Origin)
                : (experiment.UnitAt(place), Origin(experiment, number))),
        ];
    }

    private static string Origin(Experiment experiment, int number) =>
        experiment.Described.FirstOrDefault(described => described.Unit.Number == number)?.Origin
        ?? $"shipped {UnitCatalog.BuiltInNames.FirstOrDefault(name => name == $"unit-{number}") ?? "unit-1"}";
}
