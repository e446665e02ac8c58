using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using static System.FormattableString;

namespace Eas.Reports;

/// <summary>report.html of one run.</summary>
public static class Report
{
    private const int MaxEvents = 500;

    /// <summary>Builds the report from the folder's files alone, also for a run that was cut short. Returns its path.</summary>
    public static string Write(string runDirectory)
    {
        RunFolder folder = RunFolder.Open(runDirectory);
        var run = new RunHistory(folder);
        var page = new HtmlPage(run.Summary.Experiment.Name);
        AddHeader(page, run.Summary);
        AddOutcome(page, run.Summary.Outcome);
        AddWarnings(page, run.Summary.Warnings, "");
        foreach (TextTable table in MetricsTable.For(run.Summary))
        {
            page.Table(table, MetricsRowClass);
        }

        if (LinkTable.IsWorthShowing(run.Summary.Experiment))
        {
            page.Table(LinkTable.Of(run.Summary.Experiment));
        }

        AddLinks(page, run);
        LawSection.Add(page, folder, run);
        AddAfter(page, run);
        AddLoops(page, run);
        AddEvents(page, [.. folder.ReadEvents().Take(MaxEvents + 1)]);
        AddRepeat(page, run.Summary);
        folder.WriteAtomically(RunFolder.ReportFile, page.Render());
        return folder.PathOf(RunFolder.ReportFile);
    }

    private static void AddHeader(HtmlPage page, RunSummary summary)
    {
        Experiment experiment = summary.Experiment;
        bool simulated = summary.Source != RunSource.Hardware;
        page.Header(simulated ? "Simulated: no hardware ran" : "Hardware", simulated ? "simulated" : "", experiment.Description);
        List<string> facts =
        [
            $"Units {string.Join(", ", experiment.Units)} from left to right",
            $"{RunLabels.Controller(experiment with { Tones = Tones.Sine })} from {Seconds(experiment.ControlStartS)}",
            .. experiment.Tones == Tones.Flat ? ["flat-topped tones"] : (string[])[],
            $"{Seconds(experiment.DurationS)} planned",
        ];
        if (summary.Simulation is { } simulation)
        {
            facts.AddRange($"{simulation.Plant} plant", Invariant($"seed {simulation.Seed}"));
            facts.AddRange(simulation.PlantSettings.Select(setting => Invariant($"{setting.Key} = {setting.Value}")));
            facts.AddRange(simulation.Faults.Select(fault => $"fault {fault}"));
        }

        if (summary.StartedAt is { } started)
        {
            facts.Add(Invariant($"started {started:yyyy-MM-dd HH:mm:ss zzz}"));
        }

        page.Note(string.Join(" · ", facts));
        foreach (IGrouping<string, DescribedUnit> alike in experiment.Described.GroupBy(Build))
        {
            page.Note($"{(alike.Count() > 1 ? "Units" : "Unit")} {string.Join(", ", alike.Select(each => each.Unit.Number))}: {alike.Key}");
        }
    }

    private static string Build(DescribedUnit described)
    {
        (UnitDescription unit, CoilDescription coil) = (described.Unit, described.Unit.Coil);
        return Invariant($"{unit.MassKilograms} kg · {coil.Turns} turns of radius {coil.RadiusMetres} m · {coil.ResistanceOhms} Ω · ")
            + Invariant($"up to {unit.Limits.CurrentAmps} A · firmware {described.Firmware}");
    }

    public static void AddOutcome(HtmlPage page, Outcome outcome) => AddOutcome(page, outcome, "");

    /// <param name="whose">Stands before each headline.</param>
    public static void AddWarnings(HtmlPage page, IEnumerable<RunWarning> warnings, string whose)
    {
        foreach (RunWarning warning in warnings)
        {
            page.Banner("warning", $"{whose}Warning: {warning.Reason}", warning.Message);
        }
    }

    internal static void AddOutcome(HtmlPage page, Outcome outcome, string whose)
    {
        string tone = outcome.Status switch
        {
            RunStatus.Completed => "good",
            RunStatus.Refused or RunStatus.Fault => "bad",
            _ => "warning",
        };
        string reason = outcome.Reason.Length > 0 ? $": {outcome.Reason}" : "";
        string unit = outcome.Unit is null ? "" : $", unit {outcome.Unit}";
        string time = outcome.TimeS is { } timeS ? $", at {Seconds(timeS)}" : "";
        page.Banner(tone, $"{whose}{outcome.Status}{reason}{unit}{time}", outcome.Message);
    }

    private static string MetricsRowClass(IReadOnlyList<string> row) =>
        (row[0].Length > 0 ? "group " : "")
        + (row[1].StartsWith(MetricsTable.PaperPrefix, StringComparison.Ordinal) ? "quoted" : "");

    private static void AddLinks(HtmlPage page, RunHistory run)
    {
        if (!run.Flight.HasRows)
        {
            page.Note($"No telemetry was recorded{(run.After.HasRows ? " before the run ended" : "")}, so it has no metrics or plots.");
            return;
        }

        Experiment experiment = run.Summary.Experiment;
        foreach ((int i, Link link) in experiment.Links.Index())
        {
            page.Heading($"Link {experiment.Units[i]}-{experiment.Units[i + 1]}, {link.FrequencyHz} Hz");
            page.Figure(RunFigures.Link(run, i));
        }

        page.Note("A grey dotted line marks the start of control, and a red one an early end. A positive force pushes apart.");
        PlotNotes.Add(page, run.Flight.Links);
    }

    private static void AddAfter(HtmlPage page, RunHistory run)
    {
        if (run.After.EndS > 0)
        {
            page.Heading("After the run");
            page.Note("The braking or the coast that followed the run's end. None of it counts in a metric.");
            page.Figure(RunFigures.After(run));
        }
    }

    private static void AddLoops(HtmlPage page, RunHistory run)
    {
        if (run.Loops.Any(loop => loop.PeriodsHeard > 0))
        {
            page.Table(new TextTable("Loop timing and radio", LoopHistory.Headers, [.. run.Loops.Select(loop => loop.Cells())], 1));
            page.Figure(RunFigures.Loops(run));
        }
    }

    private static void AddEvents(HtmlPage page, RunEvent[] events)
    {
        if (events.Length == 0)
        {
            return;
        }

        string[][] rows = [.. events.Take(MaxEvents).Select(e => (string[])[Seconds(e.TimeS), $"{e.Unit}", e.Name, e.Detail])];
        page.Table(new TextTable("Events", ["Time", "Unit", "Event", "Detail"], rows, LabelColumns: 4)
        {
            Notes = events.Length > MaxEvents ? [$"These are the first {MaxEvents}. {RunFolder.EventsFile} has them all."] : [],
        });
    }

    private static void AddRepeat(HtmlPage page, RunSummary summary)
    {
        page.Heading("Repeat this run");
        page.Note($"In this run's folder, with eas {summary.ToolVersion}:");
        page.Code(RepeatCommand.For(summary));
        page.FoldedCode(RunFolder.ExperimentFile, ExperimentText.Of(summary.Experiment));
    }

    private static string Seconds(double timeS) => Invariant($"{timeS:0.###} s");
}
