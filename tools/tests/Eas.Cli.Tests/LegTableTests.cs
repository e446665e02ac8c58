using Eas.Experiments;
using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class LegTableTests
{
    [Fact]
    public void AfterALiveGoalThePaperIsGoneAndSettlingCountsFromTheChange()
    {
        RunSummary summary = Flown("paper-3", (0, 0.45, 0.4), (20, 0.45, 0.45), (40.2, 0.5, 0.45), (52, 0.5, 0.5));
        summary = summary with { LiveGoalChanges = [new(40, [0.5])] };

        Assert.Equal(["unit 1 0.0 20.0", "unit 1 40.0 12.0"], Settling(summary));
        Assert.Equal(52, summary.Metrics!.Links[0].Legs[1].SettlingS);
    }

    [Fact]
    public void ThePapersSecondLegCountsAsOursDoes() => Assert.Equal(
        ["unit 1 0.0 30.0", "paper hardware 0.0 35.0", "unit 1 60.0 31.0", "paper hardware 60.0 30.0"],
        Settling(Flown("paper-5", (0, 0.4, 0.5), (30, 0.4, 0.4), (60, 0.5, 0.4), (91, 0.5, 0.5))));

    private static IEnumerable<string> Settling(RunSummary summary) =>
        MetricsTable.For(summary)[0].Rows.Select(row => string.Join(' ', row.Skip(1).Take(3)));

    private static RunSummary Flown(string name, params (double TimeS, double GoalM, double GapM)[] rows)
    {
        Experiment experiment = ExperimentSource.Load(name);
        var metrics = new MetricsAccumulator(experiment);
        foreach ((double timeS, double goalM, double gapM) in rows)
        {
            metrics.Add(
                new TelemetryRow { TimeS = timeS, Unit = 1, Neighbor = 2, State = TelemetryRow.RunningState, GapM = gapM, GoalM = goalM });
        }

        return RunSummary.Begin(experiment, null) with { Metrics = metrics.Result() };
    }
}
