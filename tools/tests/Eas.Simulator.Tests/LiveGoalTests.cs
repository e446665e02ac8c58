using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Simulator.Tests;

public class LiveGoalTests
{
    [Theory]
    [InlineData("radio_loss=0")]
    [InlineData("radio_loss=0.3")]
    public void EveryUnitAndTheTrueMetricsSwitchInTheSamePeriod(string loss)
    {
        var run = new Flown(Flown.Short("paper-6", 8), plantSet: [loss]);
        List<string?> answers = Ask(run, (1.05, [0.4, 0.38]), (4.05, [0.275, 0.38]), (4.5, [0.5, 0.5]), (7, [0.5, 0.5]));

        Assert.Equal(Outcome.Completed, run.Fly().Outcome);
        Assert.Collection(
            answers,
            Assert.Null,
            Assert.Null,
            queuedTooLate => Assert.Contains("ends before", queuedTooLate),
            late => Assert.Contains("ends before", late));
        Assert.Equal([3.0, 6.0], run.Events.Where(each => each.Name == "goal-change").Select(each => each.LiveGoals!.TimeS));
        Assert.All(run.Rows, row => Assert.Equal(
            row.Unit == 2 || row.Neighbor == 2
                ? (row.TimeS < 3 ? 0.42 : row.TimeS < 6 ? 0.4 : 0.275)
                : (row.TimeS < 3 ? 0.45 : 0.38),
            row.GoalM));
        Assert.Equal([(0, 0.42), (3, 0.4), (6, 0.275)], run.Result().TrueGap(2, 1)!.Legs.Select(leg => (leg.StartS, leg.GoalM!.Value)));
    }

    [Fact]
    public void GoalsThatComeInQuickSuccessionAreAllFlownInTurn()
    {
        var run = new Flown(Flown.Short("paper-3", 8));
        List<string?> answers = Ask(run, (1.05, [0.41]), (1.06, [0.42]), (2, [0.43]), (2.1, [0.44]));

        Assert.Equal(Outcome.Completed, run.Fly().Outcome);
        Assert.Equal([null, null, null, "The run ends before new goals could take effect."], answers);
        Assert.Equal(
            [(0, 0.45), (3, 0.41), (5.1, 0.42), (7.2, 0.43)],
            run.Result().TrueGap(1, 2)!.Legs.Select(leg => (leg.StartS, leg.GoalM!.Value)));
    }

    [Fact]
    public void ALaterScheduledChangeReplacesLiveGoalsButOneOfTheSameTimeDoesNot()
    {
        var run = new Flown(Flown.Short("paper-6", 5) with { GoalChanges = [new(3, [0.5, 0.5]), new(4, [0.6, 0.6])] });
        Ask(run, (1.05, [0.4, 0.4]));

        RunMetrics metrics = run.Fly().Result();

        Assert.All(
            [metrics.TrueGap(2, 1)!, metrics.Estimate(2, 1)!],
            link => Assert.Equal([0.42, 0.4, 0.6], link.Legs.Select(leg => leg.GoalM)));
    }

    [Fact]
    public void AUnitThatDoesNotConfirmStopsTheRunBeforeAnyUnitUsesTheGoals()
    {
        var run = new Flown(Flown.Short("paper-6", 6), faults: ["radio-silent:3@1+1.6"], plantSet: ["radio_loss=0"]);
        Ask(run, (1, [0.3, 0.3]));
        Outcome outcome = run.Fly().Outcome;

        Assert.Equal((RunStatus.Fault, "goal-not-taken", 3), (outcome.Status, outcome.Reason, outcome.Unit));
        Assert.DoesNotContain(run.Rows, row => row.GoalM == 0.3);
        Assert.Equal(3, run.Events.Count(each => each.Name == "stopped" && each.TimeS < 3));
    }

    [Theory]
    [InlineData("paper-6", new[] { 0.274, 0.4 }, "between units 2 and 1 must be 0.275 to 1 m, not 0.274")]
    [InlineData("paper-6", new[] { 0.4, 450 }, "between units 1 and 3 must be")]
    [InlineData("paper-6", new[] { 0.4, double.NaN }, "not NaN")]
    [InlineData("paper-6", new[] { 0.4 }, "one goal per link: 2, not 1")]
    [InlineData("paper-1", new[] { 0.4 }, "open-loop")]
    public void BadGoalsAreRefusedWithTheCause(string experiment, double[] goals, string cause)
    {
        var run = new Flown(Flown.Short(experiment, 3));
        List<string?> answers = Ask(run, (0.3, goals));

        Assert.Equal(Outcome.Completed, run.Fly().Outcome);
        Assert.Contains(cause, Assert.Single(answers));
        Assert.DoesNotContain(run.Events, each => each.Warning is null && each.Name.StartsWith("goal", StringComparison.Ordinal));
    }

    private static List<string?> Ask(Flown run, params (double TimeS, double[] GoalsM)[] requests)
    {
        List<string?> answers = [];
        run.Simulation.Prepared += ground =>
            Array.ForEach(requests, request => run.At(request.TimeS, () => answers.Add(ground.Goals.Request(request.GoalsM))));
        return answers;
    }
}
