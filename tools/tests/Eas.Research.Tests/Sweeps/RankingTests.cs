using System.Xml.Linq;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;
using Eas.Sweeps;

namespace Eas.Research.Tests.Sweeps;

public class RankingTests
{
    private const double Never = double.PositiveInfinity;

    private static readonly SweepPlan Plan = new(
        [ExperimentSource.Load("paper-3")], new SimulationSettings { Plant = Plant.BenchName, Seed = 1 }, 6, Averaged: true, []);

    private static readonly SweepCase Case = Plan.Cases()[0];

    [Theory]
    [InlineData(RunStatus.Completed)]
    [InlineData(RunStatus.Fault)]
    public void ALawThatFailsTwiceInSixDoesNotBeatOneThatNeverFails(RunStatus status)
    {
        SweepResult unsure = Result(status, 10, 11, 20, 22, null, null);

        Assert.Equal(18, Result(status, 18, 18, 18, 18, 18, 18).BoxOf(Case, SweepMetric.Settling)!.Median);
        Assert.Equal(new Box(10, 13.25, 21, Never, Never), unsure.BoxOf(Case, SweepMetric.Settling));
        Assert.Equal(new MedianInterval(10, Never), unsure.IntervalOf(Case, SweepMetric.Settling));
        Assert.Contains("10.0 to never", unsure.Intervals().Rows[0]);
    }

    [Fact]
    public void RunsThatEndedEarlyRankLastInTheErrorsToo() => Assert.Equal(
        ["paper-3", "paper controller", "4", "2", "2", "never", "", "failed", "", "2 ended early: why"],
        Result(RunStatus.Fault, 10, 11, null, null).Medians().Rows[0]);

    [Fact]
    public void ARefusedRunNeverFlewAndHasNoRank() =>
        Assert.Equal(new Box(10, 10, 10, 10, 10), Result(RunStatus.Refused, 10, null, null).BoxOf(Case, SweepMetric.Settling));

    [Fact]
    public void AComparisonOfControllersNamesItsRunsWarnings()
    {
        var clean = new Score(5, 0.001, 0.0002, 1);
        (Outcome outcome, RunMetrics metrics) = new Trial { Name = "paper-3", Change = each => each with { DurationS = 7 } }.Fly();
        Score warned = Score.Median([clean, Score.Of(Case.Experiment, outcome, metrics)]);
        var comparison = new ControllerComparison(2, [new ComparedExperiment("paper-3", 14, clean, warned, 4)]);

        const string Said = "paper-3, fast: 1 of 2 runs had the warning goal-not-reached.";
        Assert.Contains(Said, comparison.Settling().Notes);
        Assert.Contains(Said, ComparisonPlot.Draw(comparison));
    }

    [Fact]
    public void AControllerThatNeverSettledHasTheLongestBar()
    {
        var quick = new Score(5, 0.001, 0.0002, 1);
        string plot = ComparisonPlot.Draw(new(1, [new ComparedExperiment("paper-3", 14, quick, quick with { SettlingS = Never }, 4)]));

        double[] heights = [.. XElement.Parse(plot).Elements().Select(each => (double?)each.Attribute("height")).OfType<double>()];
        Assert.Equal(heights[^4..].Max(), heights[^2]);
    }

    /// <param name="unsettled">The status of each run without a settling time.</param>
    private static SweepResult Result(RunStatus unsettled, params double?[] settlingS) => new(Plan, [Case],
    [
        .. settlingS.Select((each, seed) => each is null
            ? new SweepRow(Case, seed, new Outcome(unsettled, "why", ""), new FormationFigures())
            : new SweepRow(Case, seed, Outcome.Completed, new FormationFigures { SettlingS = each, MeanErrorM = 0.001 })),
    ]);
}
