using Eas.Experiments;
using Eas.Files;
using Eas.Reports;
using Eas.Runs;

namespace Eas.Sweeps;

/// <summary>A page that sets series of trials and simulated sweeps side by side. Cases are matched by their experiments.</summary>
public static class SweepComparison
{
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
        [
            .. directories.Select(SweepResult.Read)
                .Select((result, i) => ($"{(char)('A' + i)}: {SourceName.Of(result.Plan.Source)}", result)),
        ];
        SweepCase[] firsts = [.. sets[0].Result.Cases];
        var matches = sets.SelectMany(set => set.Result.Cases).Distinct().ToDictionary(
            each => each,
            each => Array.FindIndex(firsts, first => ExperimentDifference.Between(first.Experiment, each.Experiment) is null));
        BoxRow[] rows =
        [
            .. sets.SelectMany(set => set.Result.Cases.Select(each => new BoxRow(set.Name, set.Result, each)))
                .OrderBy(row => matches[row.Case] < 0 ? firsts.Length : matches[row.Case]),
        ];

        var page = new HtmlPage("Trials and sweeps compared");
        page.Header($"{sets.Length} folders", "", string.Join(" · ", sets.Zip(directories, (set, folder) => $"{set.Name}, {folder}")));
        foreach ((string name, SweepResult result) in sets)
        {
            SweepPage.AddBanners(page, result, $"{name}. ");
            if (result.Cases.FirstOrDefault(each => matches[each] >= 0) is not { } shared)
            {
                page.Banner(
                    "warning", $"{name} is another experiment than {sets[0].Name}",
                    $"Of {sets[0].Name} and {name}: {ExperimentDifference.Between(firsts[0].Experiment, result.Cases[0].Experiment)}.");
            }
            else if (ExperimentDifference.OfUnits(AsFlown(sets[0].Result, firsts[matches[shared]]), AsFlown(result, shared)) is { } build)
            {
                page.Banner("warning", $"{name} has other units than {sets[0].Name}", $"Of {sets[0].Name} and {name}: {build}.");
            }
        }

        page.Heading("Settling time and steady-state error");
        page.Note($"{BoxPlots.Key} Boxes of the same experiment stand together.");
        page.Figure(BoxPlots.Of(rows));
        foreach ((string name, SweepResult result) in sets)
        {
            foreach (TextTable table in (TextTable[])[result.Medians(), result.Intervals()])
            {
                page.Table(table with { Title = $"{name}. {table.Title}" });
            }
        }

        OutputFile.Replace(path, page);
        return path;
    }

    private static Experiment AsFlown(SweepResult result, SweepCase each) =>
        result.Rows.FirstOrDefault(row => row.Case.Number == each.Number && row.Summary?.Units.Count > 0)?.Summary!.Experiment
        ?? each.Experiment;
}
