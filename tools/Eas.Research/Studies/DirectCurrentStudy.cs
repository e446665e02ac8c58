using Eas.Experiments;
using Eas.Reports;
using Eas.Runs;
using Eas.Simulator;
using static System.FormattableString;

namespace Eas.Studies;

/// <summary>Alternating current against central and local solvers for direct current, in the paper's three-unit experiments.</summary>
public sealed record DirectCurrentStudy(int Seeds, IReadOnlyList<DriveCase> Cases) : IStudy
{
    private static readonly string[] Plants = [Plant.IdealName, Plant.BenchName];
    private static readonly string[] Names = ["paper-6", "paper-7", "paper-8"];

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static DirectCurrentStudy Fly(int seeds, Action<double> progress, CancellationToken cancel)
    {
        DriveCase[] cases =
        [
            .. from plant in Plants
               from experiment in Names.Select(ExperimentSource.Load)
               from drive in Enum.GetValues<Drive>()
               select new DriveCase(plant, experiment, drive, []),
        ];
        DriveResult[][] runs = Batch.Fly(
            cases, 1, seeds,
            (each, seed) => DriveResult.Fly(each.Experiment, Plant.Named(each.Plant, each.Experiment), each.Drive, seed),
            progress, cancel);
        return new DirectCurrentStudy(seeds, [.. cases.Zip(runs, (each, flown) => each with { Runs = flown })]);
    }

    public IReadOnlyList<TextTable> Tables() =>
    [
        .. Plants.Select(plant => new TextTable(
            $"Direct current on the {plant} plant (simulated, period-averaged; seeds: {Seeds})",
            ["Experiment", "Drive", "Settled", "Diverged", "Settling s", "Overshoot mm", "Mean error mm", "Power W"],
            [.. Cases.Where(each => each.Plant == plant).Select(Row)],
            LabelColumns: 2)
        {
            Notes = plant != Plants[^1] ? [] :
            [
                "Settled: runs whose true gaps were within 7.5 mm for the last 30 s. "
                    + Invariant($"Diverged: units touched, or a gap strayed {DriveResult.AstrayM} m from its goal."),
                "The rest are medians for the worse gap. Settling counts from 0 s. Error and power (all coils) are of the last 30 s.",
                "Central: one solver sets all three currents. Local: each unit solves for itself and its neighbours, and drives its part.",
                "Reversing all signs changes no force. Cold start: a unit's own current is positive. "
                    + "Warm start: nearest its last solution.",
                "Agreed sign: the middle current is positive. Told current: the outer units hear it by radio, a period late.",
            ],
        }),
    ];

    public HtmlPage Page()
    {
        var page = new HtmlPage("Direct or alternating current");
        page.Header("Simulated", "simulated", "Three units, with the same filter, spring-damper demands and current limit");
        page.Table(new TextTable(
            "All experiments and plants",
            ["Drive", "Runs", "Settled", "Diverged"],
            [
                .. Cases.GroupBy(each => each.DriveName).Select(drive =>
                    (string[])[drive.Key, $"{drive.Count() * Seeds}", .. Counts([.. drive.SelectMany(each => each.Runs)])]),
            ],
            LabelColumns: 1));
        foreach (TextTable table in Tables())
        {
            page.Table(table, row => row[1] == Cases[0].DriveName ? "group" : "");
        }

        foreach (var group in Cases.GroupBy(each => $"{each.Experiment.Name} on the {each.Plant} plant, seed 1"))
        {
            page.Heading(group.Key);
            page.Figure(Chart.Of("Time, s", "Gap less goal, mm (dotted: right gap)", group.SelectMany(Errors), [-160, 160]));
        }

        return page;
    }

    public void WriteCsv(string folder)
    {
        string[] key = ["plant", "experiment", "drive"];
        using var runs = new CsvWriter(
            Path.Combine(folder, StudyFolder.RunsFile),
            [.. key, "seed", "diverged", "settling_s", "overshoot_m", "mean_error_m", "power_w"]);
        using var gaps = new CsvWriter(Path.Combine(folder, StudyFolder.GapsFile), [.. key, "time_s", "left_gap_m", "right_gap_m"]);
        foreach (DriveCase each in Cases)
        {
            void Write(CsvWriter csv, params (double Value, int Decimals)[] numbers)
            {
                Array.ForEach([each.Plant, each.Experiment.Name, each.DriveName], csv.Text);
                Array.ForEach(numbers, number => csv.Number(number.Value, number.Decimals));
                csv.EndRow();
            }

            foreach ((int index, DriveResult run) in each.Runs.Index())
            {
                Write(runs, (index + 1, 0), (run.Diverged ? 1 : 0, 0), (run.SettlingS, 1), (run.OvershootM, 6),
                    (run.MeanErrorM, 6), (run.PowerW, 3));
            }

            foreach ((int period, double[] gapsM) in each.Runs[0].GapsM.Index())
            {
                Write(gaps, (period * Experiment.PeriodS, 1), (gapsM[0], 6), (gapsM[1], 6));
            }
        }
    }

    private static string[] Counts(IReadOnlyList<DriveResult> runs) =>
        [$"{runs.Count(run => run.Settled)}", $"{runs.Count(run => run.Diverged)}"];

    private static string[] Row(DriveCase each)
    {
        string Median(Func<DriveResult, double> figure, int decimals) =>
            ControllerComparison.Figure(Batch.Median(each.Runs.Select(figure)), decimals);
        return
        [
            each.Experiment.Name, each.DriveName, .. Counts(each.Runs), Median(run => run.SettlingS, 1),
            Median(run => run.OvershootM * 1e3, 1), Median(run => run.MeanErrorM * 1e3, 1), Median(run => run.PowerW, 1),
        ];
    }

    private static IEnumerable<object> Errors(DriveCase each) => each.Experiment.Links.Select((link, index) => new
    {
        name = each.DriveName,
        legendgroup = each.DriveName,
        showlegend = index == 0,
        mode = "lines",
        line = new { color = Chart.Colours[(int)each.Drive], width = 1.5, dash = index == 0 ? "solid" : "dot" },
        dx = Experiment.PeriodS,
        y = each.Runs[0].GapsM.Select(gaps => Math.Round((gaps[index] - link.GoalM!.Value) * 1e3, 2)),
    });
}
