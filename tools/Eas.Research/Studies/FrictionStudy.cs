using Eas.Experiments;
using Eas.Reports;
using Eas.Runs;
using Eas.Simulator;
using static System.FormattableString;

namespace Eas.Studies;

/// <summary>Laws of friction fitted to four of the paper's experiments, and then flown on the full firmware in all eight.</summary>
/// <param name="Flown">The full firmware's figures: first on the plant as it is, then with each fit.</param>
public sealed record FrictionStudy(
    string PlantName, int Seeds, IReadOnlyList<FrictionFit> Fits, IReadOnlyList<SimulatedFigure[]> Flown) : IStudy
{
    // The searches' rough share of the time, for the progress bar.
    private const double SearchShare = 0.5;

    internal IReadOnlyList<string> Columns => ["unchanged", .. Fits.Select(fit => fit.Law.Name)];

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static FrictionStudy Fly(
        IReadOnlyList<FrictionLaw> laws, string plant, int seeds, Action<double> progress, CancellationToken cancel)
    {
        HardwareFigure[] figures =
            [.. Enumerable.Range(1, 8).SelectMany(number => HardwareFigure.Of(ExperimentSource.Load($"paper-{number}")))];

        // A wrong name is refused here, where the error is not wrapped by a worker thread.
        _ = Plant.Named(plant, figures[0].Experiment);
        FrictionFit[] fits =
        [
            .. laws.Select((law, index) => FrictionFit.Search(
                law, [.. figures.Where(figure => figure.Fitted)], plant, seeds,
                share => progress(SearchShare * (index + share) / laws.Count), cancel)),
        ];

        // New seeds, so that a point which won by luck does not keep it.
        SimulatedFigure[][] flown = FrictionFit.Simulate(
            [[], .. fits.Select(fit => fit.Settings)], figures, seeds + 1, seeds,
            (experiment, settings, seed) =>
                new Trial { Name = experiment.Name, Plant = plant, PlantSettings = settings, Seed = seed }.Fly(cancel),
            share => progress(SearchShare + ((1 - SearchShare) * share)), cancel);
        return new FrictionStudy(plant, seeds, fits, flown);
    }

    public IReadOnlyList<TextTable> Tables() => [BestFits(), Ranges(), Figures()];

    public HtmlPage Page() => FrictionPage.Of(this);

    public void WriteCsv(string folder)
    {
        using var runs = new CsvWriter(
            Path.Combine(folder, StudyFolder.RunsFile),
            ["plant", "friction", "run", "figure", "seed", "fitted", "hardware", "simulated"]);
        foreach ((string column, SimulatedFigure[] figures) in Columns.Zip(Flown))
        {
            foreach ((HardwareFigure hardware, IReadOnlyList<double> bySeed) in figures)
            {
                foreach ((int index, double value) in bySeed.Index())
                {
                    Array.ForEach([PlantName, column, hardware.Label, hardware.Quantity], runs.Text);
                    runs.Number(Seeds + 1 + index);
                    runs.Number(hardware.Fitted ? 1 : 0);
                    runs.Number(hardware.Value, 3);
                    runs.Number(value, 3);
                    runs.EndRow();
                }
            }
        }

        IEnumerable<string> settling =
            Fits[0].Best.Settling.Select(figure => $"{figure.Hardware.Label.Replace(' ', '_').Replace('-', '_')}_s");
        using var grid = new CsvWriter(
            Path.Combine(folder, StudyFolder.GridFile), ["plant", "friction", "plant_set", "misfit_s", .. settling]);
        foreach ((FrictionLaw law, IReadOnlyList<GridPoint> points) in Fits)
        {
            foreach (GridPoint point in points)
            {
                Array.ForEach([PlantName, law.Name, string.Join(' ', law.Settings(point.Size, point.Shape))], grid.Text);
                Array.ForEach([point.MisfitS, .. point.Settling.Select(figure => figure.Median)], value => grid.Number(value, 2));
                grid.EndRow();
            }
        }
    }

    private static string Misfit(IEnumerable<SimulatedFigure> figures, bool fitted)
    {
        IEnumerable<SimulatedFigure> settling =
            figures.Where(figure => figure.Hardware.Quantity == HardwareFigure.Settling && figure.Hardware.Fitted == fitted);
        return Invariant($"{SimulatedFigure.MisfitS(settling):F1}");
    }

    private static string Span(IEnumerable<double> values) =>
        values.Min() == values.Max() ? Invariant($"{values.Min():0.#####}")
            : Invariant($"{values.Min():0.#####} to {values.Max():0.#####}");

    private TextTable BestFits() => new(
        $"Friction fitted on the {PlantName} plant (simulated; seeds: {Seeds})",
        ["Friction", "--plant-set", "Averaged s", "Firmware s", "Predicted s"],
        [
            [Columns[0], "", "", Misfit(Flown[0], true), Misfit(Flown[0], false)],
            .. Fits.Zip(Flown.Skip(1), string[] (fit, flown) =>
                [fit.Law.Name, string.Join(' ', fit.Settings), Misfit(fit.Best.Settling, true), Misfit(flown, true),
                    Misfit(flown, false)]),
        ],
        LabelColumns: 2)
    {
        Notes =
        [
            "Each figure is the RMS by which the median settling times miss those of the paper's hardware.",
            "Averaged: experiments 3, 4, 6 and 7 in the search. Firmware: the same on the full firmware, with new seeds. "
                + "Predicted: 5 and 8.",
        ],
    };

    private TextTable Ranges()
    {
        static string[] Row(FrictionFit fit, GridAxis axis, Func<GridPoint, double> value) =>
            [fit.Law.Name, axis.Key, Span(axis.Values), Span(fit.Near.Select(value)), Span(fit.LeavingOneOut.Select(value))];

        return new TextTable(
            "How well the settling times fix the parameters",
            ["Friction", "Key", "Searched", Invariant($"Within {FrictionFit.NearS} s of the best"), "Best without one experiment"],
            [
                .. Fits.SelectMany(fit => fit.Law.Shape is { } shape
                    ? [Row(fit, fit.Law.Size, point => point.Size), Row(fit, shape, point => point.Shape)]
                    : new[] { Row(fit, fit.Law.Size, point => point.Size) }),
            ],
            LabelColumns: 2);
    }

    private TextTable Figures() => new(
        "The paper's hardware, and medians of the simulated full firmware",
        ["Run", "Figure", "Use", "Hardware", .. Columns],
        [
            .. Flown[0].Select(figure => figure.Hardware).Index().OrderBy(each => !each.Item.Fitted)
                .ThenByDescending(each => each.Item.Quantity, StringComparer.Ordinal)
                .Select(string[] (each) =>
                [
                    each.Item.Label, each.Item.Quantity, each.Item.Fitted ? "fitted" : "predicted",
                    .. Flown.Select(figures => figures[each.Index].Median).Prepend(each.Item.Value)
                        .Select(value => ControllerComparison.Figure(value, each.Item.Value < 1 ? 2 : 1)),
                ]),
        ],
        LabelColumns: 3)
    {
        Notes = ["All are on unit 1's estimates. Settling counts from 0 s, and the mean error is of the last 30 s."],
    };
}
