using Eas.Experiments;
using Eas.Runs;
using Firmware.Core.Control;
using static System.FormattableString;

namespace Eas.Reports;

/// <summary>The part of a report about a law of the user's own: how its commands fared, and what it logged.</summary>
internal static class LawSection
{
    public static void Add(HtmlPage page, RunFolder folder, RunHistory run)
    {
        Experiment experiment = run.Summary.Experiment;
        if (experiment.FlownLaw is not { } law)
        {
            return;
        }

        page.Table(Commands(folder, experiment, law));
        AddValues(page, run);
        string copy = folder.PathOf(Path.GetFileName(law.File));
        if (File.Exists(copy))
        {
            page.FoldedCode($"{law.Name}, as it flew ({Path.GetFileName(copy)})", File.ReadAllText(copy));
        }
    }

    private static TextTable Commands(RunFolder folder, Experiment experiment, OwnLaw law)
    {
        Dictionary<(int Unit, int Neighbor), Tally> tallies =
            LinkEnd.AllOf(experiment).DistinctBy(end => end.Unit).ToDictionary(end => (end.Unit, end.Neighbor), _ => new Tally());
        foreach (LawForce force in folder.ReadLawForces())
        {
            tallies.GetValueOrDefault((force.Unit, force.Neighbor))?.Add(force);
        }

        // A report that was lost is fetched after the run, and tells of that period's command too.
        double firstS = experiment.ControlStartS + ((RadioLaw.DelayPeriods - 0.5) * Experiment.PeriodS);
        foreach ((double timeS, int unit, int neighbor, int age) in folder.ReadTelemetry()
            .Where(row => row.State == TelemetryRow.RunningState).Select(row => (row.TimeS, row.Unit, row.Neighbor, row.NoteAge))
            .Concat(folder.ReadRecovered().Where(row => row.RangeM is not null)
                .Select(row => (row.TimeS, row.Unit, row.Neighbor, row.NoteAge))))
        {
            if (timeS > firstS)
            {
                tallies.GetValueOrDefault((unit, neighbor))?.AddCommand(timeS, age);
            }
        }

        return new TextTable(
            $"Own law: {law.Name}",
            ["Unit", "Calls", "Without a new report", "Commands due", "Lost commands", "Of those, force held", "Of those, force zero"],
            [.. tallies.Select(each => each.Value.Cells(each.Key.Unit))],
            LabelColumns: 1)
        {
            Notes =
            [
                Invariant($"A force acts {RadioLaw.DelayPeriods * Experiment.PeriodS:F1} s after the period that it answers. ")
                + Invariant($"Without a command, a unit holds its last force for {RadioLaw.HoldPeriods * Experiment.PeriodS:F1} s."),
                .. law.Parameters.Select(parameter => Invariant($"{parameter.Key} = {parameter.Value}")),
            ],
        };
    }

    private static void AddValues(HtmlPage page, RunHistory run)
    {
        IReadOnlyList<int> units = run.Summary.Experiment.Units;
        OrderedDictionary<string, PlotSeries[]> values = run.LawValues;
        if (values.Count == 0)
        {
            return;
        }

        var grid = new TimeGrid([.. values.Keys.Select(name => Chart.Label(name))], [""]) { Digits = 15 };
        foreach ((int row, PlotSeries[] byPlace) in values.Values.Index())
        {
            foreach ((int place, PlotSeries series) in byPlace.Index())
            {
                grid.Add(row, 0, series, new TraceStyle($"unit {units[place]}", RunFigures.Palette[place], Width: 1.1));
            }
        }

        page.Heading("Logged by the law");
        page.Figure(RunFigures.Finish(grid, run));
    }

    private sealed class Tally
    {
        private int calls;
        private int unheard;
        private int due;
        private int held;
        private int zero;
        private double lastS = double.NegativeInfinity;

        public void Add(LawForce force)
        {
            calls += force.AskedN is null ? 0 : 1;
            unheard += force is { AskedN: not null, Heard: false } ? 1 : 0;
            lastS = Math.Max(lastS, force.TimeS);
        }

        // After the law's last answer no command was on its way.
        public void AddCommand(double timeS, int age)
        {
            if (timeS < lastS + ((RadioLaw.DelayPeriods + 0.5) * Experiment.PeriodS))
            {
                due++;
                held += age > RadioLaw.DelayPeriods ? 1 : 0;
                zero += age == 0 ? 1 : 0;
            }
        }

        public string[] Cells(int unit) => [$"{unit}", $"{calls}", $"{unheard}", $"{due}", $"{held + zero}", $"{held}", $"{zero}"];
    }
}
