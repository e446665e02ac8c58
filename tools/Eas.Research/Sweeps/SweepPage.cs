using Eas.Reports;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>A sweep's report.html.</summary>
internal static class SweepPage
{
    public static HtmlPage Of(SweepResult result)
    {
        SweepPlan plan = result.Plan;
        var page = new HtmlPage($"Sweep of {string.Join(", ", plan.Experiments.Select(experiment => experiment.Name))}");
        string how = plan.Averaged ? "Period-averaged model with the firmware's controller" : "Full firmware";
        page.Header("Simulated: no hardware ran", "simulated", $"{how}, {plan.Settings.Plant} plant, {plan.Runs} seeds for each case");
        if (result.Interrupted)
        {
            page.Banner("warning", "Interrupted", $"This page holds the {result.Rows.Count} of {result.Planned} runs that had finished.");
        }

        if (result.Failed > 0)
        {
            page.Banner(
                "bad",
                $"{result.Failed} of {result.Rows.Count} runs did not complete",
                "They are in no box. The reasons are under the table.");
        }

        FormationFigures[] hardware = [.. result.Cases.Select(each => FormationFigures.OfHardware(each.Experiment))];
        page.Heading("Settling time and steady-state error");
        page.Note("Each box is the middle two quartiles with the median, and its whiskers are the full range. "
            + "A red square is the paper's hardware, where the experiment is one of the paper's, unchanged.");
        page.Figure(BoxPlots.Of(result, hardware));
        page.Table(result.Medians());
        page.Heading("To repeat it");
        page.Code($"eas sweep --repeat {SweepFile.Name}");
        page.FoldedCode(SweepFile.Name, SweepFile.Text(plan));
        return page;
    }
}
