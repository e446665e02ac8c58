using Eas.Experiments;
using Eas.Files;
using Eas.Reports;

namespace Eas.Sweeps;

/// <summary>A page that sets series of trials and simulated sweeps side by side. Cases are matched by their experiments.</summary>
public static class SweepComparison
{
    private const int MostDifferences = 4;

    /// <summary>Returns the page's path.</summary>
    /// <param name="directories">Sweeps and series.</param>
    /// <param name="path">Null for <see cref="Comparison.DefaultFile"/> in the first folder.</param>
    public static string Write(IReadOnlyList<string> directories, string? path)
    {
        path = Comparison.PathFor(directories, path);
        if (directories.FirstOrDefault(directory => !SweepResult.IsIn(directory)) is { } other)
        {
            throw new InputException($"{other} holds no sweep and no series of trials. Those compare only with each other.");
        }

        (string Name, SweepResult Result)[] sets =
            [.. directories.Select(SweepResult.Read).Select((result, i) => ($"{Letter(i)}: {SourceName.Of(result.Plan.Source)}", result))];
        SweepCase[] firsts = [.. sets[0].Result.Cases];
        var matches = sets.SelectMany(set => set.Result.Cases).Distinct().ToDictionary(
            each => each,
            each => Array.FindIndex(firsts, first => ExperimentDifference.Between(first.Experiment, each.Experiment, default) is null));
        BoxRow[] rows =
        [
            .. sets.SelectMany(set => set.Result.Cases.Select(each => new BoxRow(set.Name, set.Result, each)))
                .OrderBy(row => matches[row.Case] < 0 ? firsts.Length : matches[row.Case]),
        ];

        var page = new HtmlPage("Trials and sweeps compared");
        page.Header($"{sets.Length} folders", "", string.Join(" · ", sets.Zip(
            directories, (set, folder) => string.Join(", ", [set.Name, folder, .. SweepCaveats.Facts(set.Result)]))));
        foreach ((int index, (string name, SweepResult result)) in sets.Index())
        {
            (string First, string This) names = (Letter(0), Letter(index));
            SweepPage.AddBanners(page, result, $"{name}. ");
            if (result.Cases.FirstOrDefault(each => matches[each] >= 0) is not { } shared)
            {
                string[] nearest = result.Cases
                    .Select(each => ExperimentDifference.All(firsts[0].Experiment, each.Experiment, names).ToArray())
                    .MinBy(differences => differences.Length)!;
                page.Banner(
                    "warning", $"{names.This} is another experiment than {names.First}",
                    $"What differs: {string.Join("; ", nearest.Take(MostDifferences))}{(nearest.Length > MostDifferences ? "; …" : ".")}");
            }
            else if (ExperimentDifference.OfUnits(AsFlown(sets[0].Result, firsts[matches[shared]]), AsFlown(result, shared), names)
                is { } build)
            {
                page.Banner("warning", $"{names.This} has other units than {names.First}", $"What differs: {build}.");
            }
        }

        page.Heading("Settling time and steady-state error");
        page.Note($"{BoxPlots.Key} Boxes of the same experiment stand together.");
        page.Figure(BoxPlots.Of(rows));
        foreach ((string name, SweepResult result) in sets)
        {
            SweepPage.AddTables(page, result, $"{name}. ");
        }

        OutputFile.Replace(path, page);
        return path;
    }

    /// <summary>What a page or a figure calls one of its folders.</summary>
    internal static string Letter(int index) => $"{(char)('A' + index)}";

    private static Experiment AsFlown(SweepResult result, SweepCase each) =>
        result.Rows.FirstOrDefault(row => row.Case.Number == each.Number && row.Summary?.Units.Count > 0)?.Summary!.Experiment
        ?? each.Experiment;
}
