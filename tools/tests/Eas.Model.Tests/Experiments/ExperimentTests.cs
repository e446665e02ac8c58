using Eas.Experiments;
using static Eas.Model.Tests.Samples;

namespace Eas.Model.Tests.Experiments;

public sealed class ExperimentTests
{
    [Fact]
    public void ThreeUnitExperimentsHaveThePapersLayout()
    {
        Experiment experiment = Paper(6);

        Assert.Equal([2, 1, 3], experiment.Units);
        Assert.Equal(new Link { FrequencyHz = 10, StartM = 0.346, GoalM = 0.42, LeftShare = 1.25 }, experiment.Links[0]);
        Assert.Equal(new Link { FrequencyHz = 20, StartM = 0.377, GoalM = 0.45, LeftShare = 0.8 }, experiment.Links[1]);
    }

    [Fact]
    public void BuiltInsUseTheDefaultGainsAndSurviveBeingWrittenOut()
    {
        Assert.Equal(["chain-5", .. Enumerable.Range(1, 8).Select(number => $"paper-{number}"), "to-and-fro"], BuiltInExperiments.Names);
        foreach (Experiment original in BuiltInExperiments.Names.Select(ExperimentSource.Load))
        {
            Assert.Equal(Gains.Paper(original.Units.Count), original.Gains);
            Assert.Equal(Filter.Paper(original.Units.Count), original.Filter);
            Experiment renamed = original with { Name = "a \"b\" \\ c\nγ" };
            Experiment copy = ExperimentFile.Parse(ExperimentText.Of(renamed), "copy.toml");
            Assert.Equivalent(renamed, copy, strict: true);
            Assert.Equal(original.Name, BuiltInExperiments.Identify(copy));
        }
    }

    [Fact]
    public void AGoalChangeTakesEffectInItsOwnPeriod() =>
        Assert.Equal((0.4, 0.5), (Paper(5).GoalAt(0, 59.9), Paper(5).GoalAt(0, 59.999999)));

    [Theory]
    [InlineData(6, "goal_m = 0.42", "goal_m = 42", "e.toml, line 13: link.goal_m: must be a number from 0.2 to 1 m, not 42.")]
    [InlineData(6, "goal_m = 0.42", "goal = 0.42", "line 13: link.goal: unknown key. Did you mean goal_m?")]
    [InlineData(6, "goal_m = 0.42", "", "line 10: link.goal_m: missing.")]
    [InlineData(6, "[gains]", "[gians]", "Did you mean gains?")]
    [InlineData(6, "hz = 20", "hz = 10", "line 17: link.frequency_hz: both links of unit 1 use 10 Hz")]
    [InlineData(6, "hz = 20", "hz = 25", "10 to 80 Hz in steps of 10, not 25")]
    [InlineData(6, "[2, 1, 3]", "[2, 1, 2]", "different units")]
    [InlineData(6, "[2, 1, 3]", "[2, 1]", "the file has 2")]
    [InlineData(6, "= 120", "= 12.34", "in steps of 0.1")]
    [InlineData(6, "max_m = 0.021", "max_m = 0.01", "must not exceed")]
    [InlineData(6, "format = 1", "format = 2\nnew_key = 1", "Update eas")]
    [InlineData(3, "[[link]]", "[link]", "double brackets")]
    [InlineData(1, "start_m", "goal_m = 0.4\nstart_m", "link.goal_m: has no effect")]
    [InlineData(5, "[0.50]", "[0.5, 0.5]", "one gap per link")]
    [InlineData(5, "[gains]", "[[goal_change]]\ntime_s = 60\ngoals_m = [0.4]\n[gains]", "later than the change at 60 s")]
    public void MistakesGetTheirLineKeyAndRange(int number, string right, string wrong, string expected)
    {
        string text = BuiltInExperiments.Text($"paper-{number}").Replace(right, wrong);
        Assert.Contains(expected, Refusal(() => ExperimentFile.Parse(text, "e.toml")));
    }

    [Fact]
    public void AnUnknownNameListsTheBuiltIns() => Assert.Contains("paper-8", Refusal(() => ExperimentSource.Load("paper-9")));

    [Fact]
    public void OverridesReplaceOnlyWhatTheyName()
    {
        Experiment changed = ExperimentOverrides.Parse(start: "0.4, 0.5", duration: "0.3").ApplyTo(Paper(6));

        Assert.Equal([(0.4, 0.42), (0.5, 0.45)], changed.Links.Select(link => (link.StartM, link.GoalM!.Value)));
        Assert.Equal(0.3, changed.DurationS);
        Assert.Null(BuiltInExperiments.Identify(changed));
    }

    [Fact]
    public void AnOpenLoopExperimentCanBeGivenAControllerAndAGoal() => Assert.Equivalent(
        new Link { FrequencyHz = 20, StartM = 0.508, GoalM = 0.45 },
        ExperimentOverrides.Parse(controller: "paper", goal: "0.45").ApplyTo(Paper(1)).Links[0],
        strict: true);

    [Theory]
    [InlineData(6, null, "0.4", null, "--goal: paper-6 needs one gap per link: 2, not 1")]
    [InlineData(3, null, "0,45", null, "decimal point")]
    [InlineData(3, null, "45", null, "--goal: must be from 0.2 to 1 m, not 45")]
    [InlineData(3, null, "NaN", null, "--goal: must be")]
    [InlineData(3, null, null, "10s", "--duration: \"10s\" is not a number")]
    [InlineData(3, null, null, "0", "--duration: must be")]
    [InlineData(3, "no such law", null, null, "--controller: must be paper or")]
    [InlineData(3, "open-loop", null, null, "needs amplitudes")]
    [InlineData(1, "paper", null, null, "Add --goal")]
    [InlineData(1, null, "0.4", null, "Add --controller")]
    public void BadOverridesNameTheOption(int number, string? controller, string? goal, string? duration, string expected) =>
        Assert.Contains(
            expected, Refusal(() => ExperimentOverrides.Parse(controller, null, goal, duration).ApplyTo(Paper(number))));
}
