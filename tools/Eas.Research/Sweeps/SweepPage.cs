using Eas.Reports;
using Eas.Runs;

namespace Eas.Sweeps;

/// <summary>The report.html of a sweep, or of a series of trials.</summary>
internal static class SweepPage
{
    private const string Simulated = "Simulated: no hardware ran";

    public static HtmlPage Of(SweepResult result)
    {
        SweepPlan plan = result.Plan;
        string names = string.Join(", ", plan.Experiments.Select(experiment => experiment.Name));
        var page = new HtmlPage($"{(plan.IsLive ? "Trials" : "Sweep")} of {names}");
        string how = plan.Averaged ? "Period-averaged model with the firmware's controller" : "Full firmware";
        bool hardware = plan.Source == RunSource.Hardware;
        page.Header(
            hardware ? "Hardware" : Simulated, hardware ? "" : "simulated",
            string.Join(" · ", SweepCaveats.Facts(result).Prepend(plan.IsLive
                ? $"{plan.Runs} trials for each case, on {(hardware ? "the track" : "a virtual rig")}"
                : $"{how}, {plan.Settings.Plant} plant, {plan.Runs} seeds for each case")));
        AddBanners(page, result, "");
        page.Heading("Settling time and steady-state error");
        page.Note(BoxPlots.Key);
        page.Figure(BoxPlots.Of([.. result.Cases.Select(each => new BoxRow(hardware ? "Hardware" : "Simulated", result, each))]));
        AddTables(page, result, "");
        if (plan.IsLive)
        {
            HashSet<string> warned =
                [.. result.Rows.Where(row => row.EndedEarly || row.WarningReasons.Any()).Select(row => $"{row.Seed}")];
            page.Table(TrialTable.Of(result), row => warned.Contains(row[0]) ? "warned" : "");
            page.Heading("To set a simulation beside it");
            page.Note("In this series' folder:");
            page.Code($"eas sweep --repeat {SeriesFile.Name} --out simulated\neas report . simulated");
            page.FoldedCode(SeriesFile.Name, SeriesFile.Text(plan));
        }
        else
        {
            page.Heading("To repeat it");
            page.Code($"eas sweep --repeat {SweepFile.Name}");
            page.FoldedCode(SweepFile.Name, SweepFile.Text(plan));
        }

        return page;
    }

    /// <param name="whose">Stands before each headline.</param>
    public static void AddBanners(HtmlPage page, SweepResult result, string whose)
    {
        if (result.Interrupted)
        {
            page.Banner(
                "warning", $"{whose}Interrupted", $"This page holds the {result.Rows.Count} of {result.Planned} runs that had finished.");
        }

        if (result.Failed > 0)
        {
            page.Banner(
                "bad",
                $"{whose}{result.Failed} of {result.Rows.Count} runs did not complete",
                $"Those that flew rank last in the boxes and medians. {string.Join(' ', SweepCaveats.Failures(result))}");
        }

        if (result.Rows.Any(row => row.Warnings is null))
        {
            page.Banner(
                "warning", $"{whose}Warnings not known",
                "The runs' warnings and RMS errors are missing: an older version flew this sweep. Repeat it to get them.");
        }

        Report.AddWarnings(page, result.Warnings, whose);
    }

    /// <param name="whose">Stands before each title.</param>
    public static void AddTables(HtmlPage page, SweepResult result, string whose)
    {
        foreach (TextTable table in result.Tables())
        {
            bool hasCaveats = table.Headers[^1] == SweepResult.CaveatsHeader;
            page.Table(table with { Title = whose + table.Title }, row => hasCaveats && row[^1].Length > 0 ? "warned" : "");
        }
    }
}
