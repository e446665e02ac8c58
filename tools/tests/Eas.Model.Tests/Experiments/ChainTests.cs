using Eas.Experiments;
using Eas.Runs;

namespace Eas.Model.Tests.Experiments;

/// <summary>What is chosen for a chain whose file leaves it open.</summary>
public class ChainTests
{
    [Theory]
    [InlineData(2, new[] { 10 }, 2.35)]
    [InlineData(4, new[] { 10, 20, 30 }, 2.35)]
    [InlineData(5, new[] { 10, 20, 30, 40 }, 2.33)]
    [InlineData(8, new[] { 10, 20, 30, 40, 10, 20, 30 }, 2.33)]
    public void FrequenciesAreTheLowestThatLieFarEnoughApart(int units, int[] hertz, double limitA)
    {
        Experiment chain = Chain([.. Enumerable.Repeat("start_m = 0.4", units - 1)]);

        Assert.Equal(hertz, chain.Links.Select(link => link.FrequencyHz));
        Assert.Equal(limitA, chain.CurrentLimitA);
        Assert.Equal(ExperimentText.Of(chain), ExperimentText.Of(ExperimentFile.Parse(ExperimentText.Of(chain), "chain.toml")));
    }

    [Fact]
    public void AWideLinkBeyondNarrowOnesGetsAFrequencyOfItsOwn()
    {
        Experiment chain = Chain("start_m = 0.4", "start_m = 0.33", "start_m = 0.33", "start_m = 0.33", "start_m = 0.55");

        Assert.Equal([10, 20, 30, 40, 50], chain.Links.Select(link => link.FrequencyHz));
        Assert.Equal(2.04, chain.CurrentLimitA);
    }

    [Fact]
    public void WhatTheFileSaysStands()
    {
        Experiment chain = Chain("start_m = 0.4", "start_m = 0.4\nfrequency_hz = 10\nleft_share = 2", "start_m = 0.4");

        Assert.Equal([(20, 1.618), (10, 2), (30, 0.618)], chain.Links.Select(link => (link.FrequencyHz, link.LeftShare)));
    }

    [Fact]
    public void OverriddenGapsGetTheFrequenciesThatTheyWouldInAFile()
    {
        Experiment even = Chain([.. Enumerable.Repeat("start_m = 0.4", 5)]);
        Experiment uneven = ExperimentOverrides.Parse(start: "0.4,0.33,0.33,0.33,0.55").ApplyTo(even);

        Assert.Equal((10, 50, 2.04), (even.Links[4].FrequencyHz, uneven.Links[4].FrequencyHz, uneven.CurrentLimitA));
    }

    [Fact]
    public void SharesLoadEveryCoilAlike()
    {
        Experiment chain = Chain([.. Enumerable.Repeat("start_m = 0.4", 7)]);
        IEnumerable<double> loads = chain.Units.Select((_, place) =>
            (1 / chain.Links.ElementAtOrDefault(place - 1)?.LeftShare ?? 0) + (chain.Links.ElementAtOrDefault(place)?.LeftShare ?? 0));

        Assert.All(loads, load => Assert.Equal(2 * Math.Cos(Math.PI / 9), load, 0.002));
    }

    [Fact]
    public void TheLeftoverOfSmallCoilsFollowsTheFourthPowerOfDistance()
    {
        Experiment chain = Chain("start_m = 1\nfrequency_hz = 10", "start_m = 1", "start_m = 1", "start_m = 1\nfrequency_hz = 10");
        double dipoles = (1 / Math.Pow(2, 4)) + (2 / Math.Pow(3, 4)) + (1 / Math.Pow(4, 4));
        Experiment wide = chain with { Links = [.. chain.Links.Select(link => link with { GoalM = 1 })] };

        Assert.InRange(Leftover.Of(wide, 0), dipoles, 1.05 * dipoles);
        Assert.Equal(0, Leftover.Of(wide, 1));
        Assert.Contains("disturb each other", LinkTable.Of(wide).Notes[^1]);
    }

    [Fact]
    public void OneTonesVoltageIsItsCurrentTimesTheImpedance()
    {
        Experiment pair = ExperimentSource.Load("paper-3");
        double ohms = double.Hypot(16, Math.Tau * 20 * 0.071);

        Assert.Equal(2.35 * ohms, CoilVoltage.PeakV(pair, 0), 0.01);
        Assert.Equal(1 * ohms, CoilVoltage.PeakV(ExperimentSource.Load("paper-1"), 1), 0.01);
    }

    private static Experiment Chain(params string[] links) => ExperimentFile.Parse(
        $"format = 1\nunits = [{string.Join(", ", Enumerable.Range(1, links.Length + 1))}]\n"
        + string.Concat(links.Select(link => $"[[link]]\ngoal_m = 0.4\n{link}\n")),
        "chain.toml");
}
