using System.Globalization;
using System.Text.Json;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>runs.csv. Each row reaches the system in one write, so that a killed sweep leaves whole rows.</summary>
internal sealed class RunsCsv : IDisposable
{
    public const string Name = "runs.csv";

    private const int Digits = 6;

    private static readonly (string Name, Func<FormationFigures, double?> Of)[] Figures =
    [
        ("settling_s", run => run.SettlingS),
        ("true_settling_s", run => run.TrueSettlingS),
        ("overshoot_m", run => run.OvershootM),
        ("max_error_m", run => run.MaxErrorM),
        ("mean_error_m", run => run.MeanErrorM),
        ("error_variance_m2", run => run.ErrorVarianceM2),
        ("coil_power_w", run => run.PowerW),
    ];

    private readonly CsvWriter csv;
    private readonly IReadOnlyList<SweepAxis> axes;
    private readonly int links;

    public RunsCsv(string path, SweepPlan plan)
    {
        axes = plan.Axes;
        links = plan.Experiments.Max(experiment => experiment.Links.Count);
        csv = new CsvWriter(path,
        [
            "case", "experiment", .. axes.Select(axis => axis.Key), "seed", "status", "reason", .. Figures.Select(figure => figure.Name),
            .. Enumerable.Range(1, links).Select(link => $"final_gap{link}_m"), "ended_s", "message",
        ]);
    }

    public void Add(SweepRow row)
    {
        csv.Number(row.Case.Number);
        csv.Text(row.Case.Experiment.Name);
        foreach ((SweepAxis axis, string value) in axes.Zip(row.Case.Values))
        {
            if (axis.Key == SweepAxis.ControllerKey)
            {
                csv.Text(value);
            }
            else
            {
                csv.Significant(double.Parse(value, CultureInfo.InvariantCulture), digits: 15);
            }
        }

        csv.Number(row.Seed);
        csv.Text(JsonNamingPolicy.KebabCaseLower.ConvertName(row.Outcome.Status.ToString()));
        csv.Text(row.Outcome.Reason);
        Array.ForEach(Figures, figure => csv.Significant(figure.Of(row.Figures), Digits));
        for (int link = 0; link < links; link++)
        {
            csv.Number(row.Figures.FinalGapsM.ElementAtOrDefault(link), Decimals.Metres);
        }

        bool completed = row.Outcome.Status == RunStatus.Completed;
        csv.Number(completed ? row.Case.Experiment.DurationS : row.Outcome.TimeS, Decimals.Periods);
        csv.Text(completed ? "" : row.Outcome.Message);
        csv.EndRow();
        csv.Flush();
    }

    public void Dispose() => csv.Dispose();
}
