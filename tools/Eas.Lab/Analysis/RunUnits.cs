using Eas.Boards;
using Eas.Experiments;
using Eas.Files;

namespace Eas.Analysis;

/// <summary>Finds the coil, mass and limits of a run's units, which its log does not hold.</summary>
public static class RunUnits
{
    /// <summary>Left to right: from the files given, else as shipped, else built like unit 1 as in the simulator.</summary>
    public static IReadOnlyList<(UnitDescription Unit, string Origin)> Of(Experiment experiment, IEnumerable<string> files)
    {
        Dictionary<int, (UnitDescription, string)> given = [];
        foreach (string file in files)
        {
            UnitDescription unit = UnitCatalog.Load(file);
            if (!experiment.Units.Contains(unit.Number))
            {
                throw new InputException(
                    $"{file} describes unit {unit.Number}, but the run has units {string.Join(", ", experiment.Units)}.");
            }

            if (!given.TryAdd(unit.Number, (unit, file)))
            {
                throw new InputException($"{file} describes unit {unit.Number} a second time. Give one file for each unit.");
            }
        }

        return [.. experiment.Units.Select(number => given.TryGetValue(number, out var found) ? found : Shipped(number))];
    }

    private static (UnitDescription, string) Shipped(int number)
    {
        string name = UnitCatalog.BuiltInNames.FirstOrDefault(name => name == $"unit-{number}") ?? "unit-1";
        return (UnitCatalog.Load(name) with { Number = number }, $"shipped {name}");
    }
}
