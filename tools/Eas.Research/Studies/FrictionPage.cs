using Eas.Reports;
using Eas.Runs;
using static System.FormattableString;

namespace Eas.Studies;

internal static class FrictionPage
{
    public static HtmlPage Of(FrictionStudy study)
    {
        var page = new HtmlPage("Friction on the air track");
        page.Header("Simulated", "simulated", "Laws of friction fitted to the settling times of the paper's hardware");
        foreach (TextTable table in study.Tables())
        {
            page.Table(table);
        }

        page.Heading("Settling times of the full firmware, over the seeds");
        page.Figure(Chart.Of("", "Settling time, s",
            [.. study.Flown.Select((figures, index) => Boxes(study.Columns[index], figures, index)), Marks(study)]));
        page.Note("A run that never settled is drawn at its end, 120 s.");
        foreach (FrictionFit fit in study.Fits)
        {
            page.Heading($"The search for {fit.Law.Name} friction");
            page.Figure(Chart.Of(fit.Law.Size.Key, "RMS miss in settling time, s", Misfits(fit), [0, 30]));
        }

        return page;
    }

    private static IEnumerable<SimulatedFigure> Settling(SimulatedFigure[] figures) =>
        figures.Where(figure => figure.Hardware.Quantity == HardwareFigure.Settling);

    private static object Boxes(string name, SimulatedFigure[] figures, int index) => new
    {
        type = "box",
        name,
        marker = new { color = Chart.Colours[index + 1], size = 3 },
        line = new { width = 1 },
        x = Settling(figures).SelectMany(figure => figure.BySeed.Select(_ => figure.Hardware.Label)),
        y = Settling(figures)
            .SelectMany(figure => figure.BySeed.Select(value => Math.Min(value, figure.Hardware.Experiment.DurationS))),
    };

    private static object Marks(FrictionStudy study) => new
    {
        name = "the paper's hardware",
        mode = "markers",
        marker = new { symbol = "line-ew-open", size = 56, color = Chart.Colours[0] },
        x = Settling(study.Flown[0]).Select(figure => figure.Hardware.Label),
        y = Settling(study.Flown[0]).Select(figure => figure.Hardware.Value),
    };

    private static IEnumerable<object> Misfits(FrictionFit fit) => fit.Grid.GroupBy(point => point.Shape).Select((points, index) => new
    {
        name = fit.Law.Shape is { } shape ? Invariant($"{shape.Key} {points.Key}") : fit.Law.Name,
        mode = "lines+markers",
        line = new { color = Chart.Colours[index % Chart.Colours.Count] },
        x = points.Select(point => point.Size),
        y = points.Select(point => Math.Round(point.MisfitS, 2)),
    });
}
