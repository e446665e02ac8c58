using Eas.Experiments;

namespace Eas.Runs;

/// <summary>Takes from a run's logs the metrics that its summary lacks, because the run was killed or an older version wrote it.</summary>
internal static class LoggedMetrics
{
    // The units take a few periods to hear that a run has ended.
    private const double StoppingS = 0.5;

    /// <summary>A finished run keeps its own figures, which came from unrounded values and which the terminal has shown.</summary>
    public static RunMetrics Complete(RunFolder folder, RunSummary summary)
    {
        RunMetrics? stored = summary.Metrics;
        if (stored is not null && stored.Links.SelectMany(link => link.Legs).Any(leg => leg.PeakCoilForceN is not null))
        {
            return stored;
        }

        RunMetrics logged = Measure(folder, summary);
        if (stored is null)
        {
            return logged;
        }

        // Older versions went on measuring the true gaps while the gliders coasted.
        bool coasted = stored.TrueGaps.SelectMany(link => link.Legs).Any(leg => leg.EndS > summary.Outcome.TimeS + StoppingS);
        RunMetrics completed = stored with
        {
            Links = [.. stored.Links.Select(link => Complete(link, logged.Estimate(link.Unit, link.Neighbor)))],
            TrueGaps = coasted
                ? logged.TrueGaps
                : [.. stored.TrueGaps.Select(link => Complete(link, logged.TrueGap(link.Unit, link.Neighbor)))],
        };
        return completed.EndedBy(summary.Outcome);
    }

    private static RunMetrics Measure(RunFolder folder, RunSummary summary)
    {
        var metrics = new MetricsAccumulator(summary.Experiment);
        foreach (GoalChange change in summary.LiveGoalChanges ?? [])
        {
            metrics.Follow(change);
        }

        foreach (TelemetryRow row in folder.ReadTelemetry())
        {
            metrics.Add(row);
        }

        foreach ((double timeS, double[] positionsM) in folder.ReadTruth(summary.Experiment.Units))
        {
            metrics.AddTruth(timeS, positionsM);
        }

        return metrics.Result(summary.Outcome);
    }

    // A log that no longer covers the whole leg would give the figures of another time.
    private static LinkMetrics Complete(LinkMetrics stored, LinkMetrics? logged) => stored with
    {
        Legs =
        [
            .. stored.Legs.Select(leg =>
                logged?.Legs.FirstOrDefault(each => each.StartS == leg.StartS && Math.Abs(each.EndS - leg.EndS) < StoppingS) is { } same
                    ? leg with { PeakCoilForceN = same.PeakCoilForceN, RmsCoilForceN = same.RmsCoilForceN, RmsErrorM = same.RmsErrorM }
                    : leg),
        ],
    };
}
