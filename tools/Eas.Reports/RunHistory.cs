using Eas.Experiments;
using Eas.Runs;

namespace Eas.Reports;

/// <summary>All that a report shows of a run's logs, gathered in one pass and in bounded memory.</summary>
internal sealed class RunHistory
{
    /// <remarks>A span of time limits the series of links, true gaps and a law's values, and nothing else.</remarks>
    public RunHistory(RunFolder folder, double? fromS = null, double? toS = null)
    {
        bool InSpan(double timeS) => !(timeS < fromS || timeS > toS);

        RunSummary stored = folder.ReadSummary();
        Experiment experiment = stored.Experiment;
        Links = [.. LinkEnd.AllOf(experiment).Select(end => new LinkHistory(end) { Keeps = InSpan })];
        Loops = [.. experiment.Units.Select(unit => new LoopHistory(unit))];
        TrueGapsM = [.. experiment.Links.Select(_ => new PlotSeries())];

        var metrics = new MetricsAccumulator(experiment);
        foreach (GoalChange change in stored.LiveGoalChanges ?? [])
        {
            metrics.Follow(change);
        }

        Dictionary<(int, int), LinkHistory> links = Links.ToDictionary(link => (link.End.Unit, link.End.Neighbor));
        Dictionary<int, LoopHistory> loops = Loops.ToDictionary(loop => loop.Unit);
        foreach (TelemetryRow row in folder.ReadTelemetry())
        {
            links.GetValueOrDefault((row.Unit, row.Neighbor))?.Add(row);
            loops.GetValueOrDefault(row.Unit)?.Add(row);
            metrics.Add(row);
            EndS = Math.Max(EndS, row.TimeS + Experiment.PeriodS);
        }

        foreach ((double timeS, double[] positionsM) in folder.ReadTruth(experiment.Units))
        {
            for (int i = 0; i < TrueGapsM.Count; i++)
            {
                TrueGapsM[i].Add(timeS, InSpan(timeS) ? positionsM[i + 1] - positionsM[i] : null);
            }

            metrics.AddTruth(timeS, positionsM);
            EndS = Math.Max(EndS, timeS);
        }

        List<int> units = [.. experiment.Units];
        foreach (LawValue value in folder.ReadLawValues().Where(value => units.Contains(value.Unit)))
        {
            if (!LawValues.ContainsKey(value.Name) && LawValues.Count < LawValue.MostNames)
            {
                LawValues[value.Name] = [.. units.Select(_ => new PlotSeries())];
            }

            LawValues.GetValueOrDefault(value.Name)?[units.IndexOf(value.Unit)].Add(value.TimeS, InSpan(value.TimeS) ? value.Value : null);
        }

        // A finished run keeps its own figures, which came from unrounded values and which the terminal has shown.
        Summary = stored with { Metrics = stored.Metrics ?? metrics.Result() };
    }

    /// <summary>Has metrics even if the run was cut short.</summary>
    public RunSummary Summary { get; }

    public IReadOnlyList<LinkHistory> Links { get; }

    public IReadOnlyList<LoopHistory> Loops { get; }

    /// <summary>One per link; empty series for a run on hardware.</summary>
    public IReadOnlyList<PlotSeries> TrueGapsM { get; }

    /// <summary>What a law of the user's own logged: by name, and then by the unit's place.</summary>
    public OrderedDictionary<string, PlotSeries[]> LawValues { get; } = [];

    /// <summary>Where the logs end.</summary>
    public double EndS { get; }
}
