using Eas.Experiments;
using Eas.Files;
using Eas.Reports.Print;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>The box plots of one sweep or series of trials, or of several case by case, as a figure for a paper.</summary>
public static class SweepPlot
{
    public static void Write(PlotRequest request, string path)
    {
        if (request.Links.Count > 0 || request.FromS is not null || request.ToS is not null)
        {
            throw new InputException("--links, --from and --to are for runs. A sweep keeps only each run's figures, over all its links.");
        }

        SweepResult[] results = [.. request.Directories.Select(Read)];
        SweepMetric[] all = [.. results.SelectMany(result => result.Metrics).Distinct()];
        IReadOnlyList<SweepMetric> metrics = request.Choose(SweepResult.MetricsToDraw(results), all, metric => metric.Name);
        bool named = results.SelectMany(result => result.Cases).DistinctBy(each => each.Experiment.Name).Count() > 1;

        // A narrow box shows no fill, so its row names its folder too.
        string Letter(int layer) => results.Length == 1 ? "" : $"{SweepComparison.Letter(layer)}: ";
        IEnumerable<BoxCase> rows =
            from layer in results.Index()
            from each in layer.Item.Cases
            let name = NameOf(layer.Item, each, named)
            let paper = FormationFigures.OfHardware(each.Experiment)
            group new BoxCase(
                $"{name}\n{Letter(layer.Index)}{Counts(layer.Item, each)}",
                layer.Index,
                [.. metrics.Select(metric => MarkOf(layer.Item, each, metric))],
                [.. metrics.Select(metric => metric.Of(paper))]) by name into alike
            from row in alike
            select row;
        new BoxPlot(
            [.. metrics.Select(metric => (metric.AxisTitle, metric != SweepMetric.FinalGap))],
            [.. results.Select((result, i) => Letter(i) + request.LabelOf(i, simulated: result.Plan.Source != Runs.RunSource.Hardware))],
            [.. rows],
            "95 % interval of the median")
        {
            Facts = [.. results.Select(SweepCaveats.Facts)],
            WorstNames = [.. metrics.Select(metric => metric.Worst)],
        }.Write(request, path);
    }

    private static SweepResult Read(string directory)
    {
        SweepResult result = SweepResult.IsIn(directory)
            ? SweepResult.Read(directory)
            : throw new InputException($"{directory} does not hold a sweep or a series. One figure takes either those or runs.");
        return result.Rows.Count > result.Failed ? result : throw new InputException($"{directory}: no run completed, so there is no box.");
    }

    private static string NameOf(SweepResult result, SweepCase each, bool named) => string.Join('\n', (string[])
    [
        .. named || each.Values.Count == 0 ? (string[])[each.Experiment.Name] : [],
        .. result.Plan.Assignments(each).Select(line => line.Replace($"{OwnLaw.ParametersTable}.", "")),
        .. result.NamesController && result.Controllers.Count() > 1 ? (string[])[each.Controller] : [],
    ]);

    private static BoxMark? MarkOf(SweepResult result, SweepCase each, SweepMetric metric) =>
        result.BoxOf(each, metric) is not { } box ? null : new BoxMark(box.Least, box.Lower, box.Median, box.Upper, box.Greatest)
        {
            Interval = result.IntervalOf(each, metric) is var (low, high) ? (low, high) : null,
        };

    private static string Counts(SweepResult result, SweepCase each)
    {
        (int settled, int all) = result.Count(each, SweepMetric.Settling);
        return string.Join(
            '\n', [settled < all && each.HasGoal ? $"{settled} of {all} settled" : $"n = {all}", .. SweepCaveats.Of(result, each)]);
    }
}
