using System.Globalization;
using System.Text.Json;
using Eas.Reports;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>runs.csv. Each row reaches the system in one write, so that a killed sweep leaves whole rows.</summary>
internal sealed class RunsCsv : IDisposable
{
    public const string Name = "runs.csv";

    private const int Digits = 6;
    private const string TrueSettling = "true_settling_s";
    private const string RmsError = "rms_error_m";
    private const string Warnings = "warnings";
    private const string WarningMessages = "warning_messages";
    private const string BetweenMessages = " | ";

    private static readonly Figure[] Figures =
    [
        new("settling_s", run => run.SettlingS, (run, value) => run with { SettlingS = value }),
        new(TrueSettling, run => run.TrueSettlingS, (run, value) => run with { TrueSettlingS = value }),
        new("overshoot_m", run => run.OvershootM, (run, value) => run with { OvershootM = value }),
        new("max_error_m", run => run.MaxErrorM, (run, value) => run with { MaxErrorM = value }),
        new("mean_error_m", run => run.MeanErrorM, (run, value) => run with { MeanErrorM = value }),
        new("error_variance_m2", run => run.ErrorVarianceM2, (run, value) => run with { ErrorVarianceM2 = value }),
        new("coil_power_w", run => run.PowerW, (run, value) => run with { PowerW = value }),
    ];

    private readonly CsvWriter csv;
    private readonly IReadOnlyList<SweepAxis> axes;
    private readonly int links;
    private readonly Figure[] figures;

    public RunsCsv(string path, SweepPlan plan)
    {
        axes = plan.Axes;
        links = plan.Experiments.Max(experiment => experiment.Links.Count);
        bool live = plan.IsLive;
        figures = [.. Figures.Where(figure => !live || figure.Name != TrueSettling)];
        csv = new CsvWriter(path,
        [
            "case", "experiment", .. axes.Select(axis => axis.Key), live ? "trial" : "seed", "status", "reason",
            .. figures.Select(figure => figure.Name), .. Enumerable.Range(0, links).Select(FinalGapColumn), "ended_s", "message",
            .. live ? TrialColumns(links) : [Warnings, WarningMessages], RmsError,
        ]);
    }

    /// <summary>Writes a folder's file anew, whole or not at all.</summary>
    public static void Replace(string directory, SweepPlan plan, IEnumerable<SweepRow> rows) =>
        OutputFile.Replace(Path.Combine(directory, Name), draft =>
        {
            using var csv = new RunsCsv(draft, plan);
            rows.ToList().ForEach(csv.Add);
        });

    /// <summary>The rows of a file that a sweep of these cases wrote.</summary>
    public static IEnumerable<SweepRow> Read(string path, IReadOnlyList<SweepCase> cases) =>
        CsvReader.Rows(path, wasClosed: () => true, keyColumn: "seed").Select(csv =>
        {
            SweepCase each = cases.ElementAtOrDefault(csv.Whole("case") - 1)
                ?? throw csv.Error($"{SweepFile.Name} has no case {csv.Whole("case")}.");
            RunStatus status = Enum.TryParse(csv.Text("status"), ignoreCase: true, out RunStatus known)
                ? known
                : throw csv.Error($"\"{csv.Text("status")}\" is no status of a run.");
            var figures = new FormationFigures
            {
                FinalGapsM = [.. each.Experiment.Links.Select((_, link) => csv.OptionalNumber(FinalGapColumn(link)))],
                RmsErrorM = csv.Has(RmsError) ? csv.OptionalNumber(RmsError) : null,
            };
            return new SweepRow(
                each,
                (long)csv.Number("seed"),
                new Outcome(status, csv.Text("reason"), csv.Text("message")),
                Figures.Aggregate(figures, (read, figure) => figure.With(read, csv.OptionalNumber(figure.Name))))
            { Warnings = csv.Has(Warnings) ? ReadWarnings(csv) : null };
        });

    public void Add(SweepRow row)
    {
        csv.Number(row.Case.Number);
        csv.Text(row.Case.Experiment.Name);
        foreach ((SweepAxis axis, string value) in axes.Zip(row.Case.Values))
        {
            if (SweepAxis.TakesWords(axis.Key))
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
        Array.ForEach(figures, figure => csv.Significant(figure.Of(row.Figures), Digits));
        for (int link = 0; link < links; link++)
        {
            csv.Number(row.Figures.FinalGapsM.ElementAtOrDefault(link), Decimals.Metres);
        }

        bool completed = row.Outcome.Status == RunStatus.Completed;
        csv.Number(completed ? row.Case.Experiment.DurationS : row.Outcome.TimeS, Decimals.Periods);
        csv.Text(completed ? "" : row.Outcome.Message);
        if (row.Summary is { } trial)
        {
            AddStart(trial);
        }

        csv.Text(string.Join(' ', row.WarningReasons));
        csv.Text(row.Summary is null
            ? string.Join(BetweenMessages, row.Warnings?.Select(warning => warning.Message) ?? [])
            : SeriesFolder.NameOf(row.Seed));
        csv.Significant(row.Figures.RmsErrorM, Digits);
        csv.EndRow();
        csv.Flush();
    }

    public void Dispose() => csv.Dispose();

    private static string FinalGapColumn(int link) => $"final_gap{link + 1}_m";

    private static IEnumerable<string> TrialColumns(int links) =>
    [
        .. Enumerable.Range(1, links).SelectMany(link => (string[])[$"start_gap{link}_m", $"start_rate{link}_m_s"]),
        "start_attempts", Warnings, "folder",
    ];

    private static RunWarning[] ReadWarnings(CsvReader csv)
    {
        string[] reasons = csv.Text(Warnings).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] messages = csv.Has(WarningMessages) ? csv.Text(WarningMessages).Split(BetweenMessages, reasons.Length) : [];
        return [.. reasons.Select((reason, i) => new RunWarning(reason, messages.ElementAtOrDefault(i) ?? ""))];
    }

    private void AddStart(RunSummary summary)
    {
        for (int link = 0; link < links; link++)
        {
            csv.Number(summary.Start?.Links[link].GapM, Decimals.Metres);
            csv.Number(summary.Start?.Links[link].RateMS, Decimals.Metres);
        }

        csv.Number(summary.Start?.Attempts);
    }

    private sealed record Figure(string Name, Func<FormationFigures, double?> Of, Func<FormationFigures, double?, FormationFigures> With);
}
