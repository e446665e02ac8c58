using Eas.Experiments;
using Eas.Runs;

namespace Eas.Reports;

/// <summary>All that a report shows of a run's logs, gathered in bounded memory.</summary>
internal sealed class RunHistory
{
    /// <remarks>A span of time limits the series of links, true gaps and a law's values, and nothing else.</remarks>
    public RunHistory(RunFolder folder, double? fromS = null, double? toS = null)
    {
        bool InSpan(double timeS) => !(timeS < fromS || timeS > toS);

        Summary = folder.ReadMeasured();
        Experiment experiment = Summary.Experiment;
        (Flight, After) = (new(experiment, InSpan), new(experiment, InSpan));
        Loops = [.. experiment.Units.Select(unit => new LoopHistory(unit))];
        Dictionary<int, LoopHistory> loops = Loops.ToDictionary(loop => loop.Unit);
        foreach (TelemetryRow row in folder.ReadTelemetry())
        {
            (row.State == TelemetryRow.RunningState ? Flight : After).Add(row);
            loops.GetValueOrDefault(row.Unit)?.Add(row);
        }

        // The plots end where the metrics do.
        double? lastS = Summary.Metrics!.TrueGaps.SelectMany(link => link.Legs).Max(leg => (double?)leg.EndS);
        foreach (TruthRow truth in folder.ReadTruth(experiment.Units))
        {
            (truth.TimeS < lastS + (Experiment.PeriodS / 2) ? Flight : After).Add(truth);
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
    }

    /// <summary>Has metrics even if the run was cut short.</summary>
    public RunSummary Summary { get; }

    /// <summary>The run itself, as the metrics count it.</summary>
    public ChainHistory Flight { get; }

    /// <summary>The braking and the coast that followed it.</summary>
    public ChainHistory After { get; }

    public IReadOnlyList<LoopHistory> Loops { get; }

    /// <summary>What a law of the user's own logged: by name, and then by the unit's place.</summary>
    public OrderedDictionary<string, PlotSeries[]> LawValues { get; } = [];

    /// <summary>Null for a run that completed.</summary>
    public double? EarlyEndS => Summary.Outcome is { Status: not RunStatus.Completed } outcome ? outcome.TimeS ?? Flight.EndS : null;

    /// <summary>Where a plot of the run ends. It leaves room for the mark of an early end.</summary>
    public double EndS => Math.Max(Flight.EndS, (EarlyEndS ?? 0) * 1.02);
}
