using Eas.Experiments;
using Eas.Files;
using Eas.Space;

namespace Eas.Research.Tests.Space;

public class FormationFileTests
{
    private const string Triangle = """
        format = 1
        duration_s = 10
        satellite = [
          { start_m = [0, 0, 0] },
          { start_m = [0.5, 0, 0] },
          { start_m = [0, 0.5, 0] },
        ]
        link = [
          { between = [1, 2], goal_m = [0.4, 0, 0] },
          { between = [1, 3], goal_m = [0, 0, 0.4] },
          { between = [3, 2], goal_m = [0.4, 0, -0.4] },
        ]
        """;

    [Fact]
    public void TheResolvedTextReadsBackExactly()
    {
        static void AssertReadsBack(Formation formation)
        {
            Formation again = FormationFile.Parse(FormationText.Of(formation), "other");
            Assert.Equal(formation.Settings, again.Settings);
            Assert.Equal(formation.Satellites, again.Satellites);
            Assert.Equal(formation.Links, again.Links);
        }

        Assert.All(BuiltInFormations.Names.Select(BuiltInFormations.Load), AssertReadsBack);
        Cases.Connected.ForAll(30, formation => AssertReadsBack(formation.With(settings => settings with
        {
            Name = "\"a\"\n\\b",
            Model = ForceModel.Instantaneous,
            PeriodS = 0.5,
            BandM = 1e-5,
            Hardware = new(2, 300, 0.05, 3, 0.01, 4, 24),
        })));
    }

    [Fact]
    public void ALinkMayNameItsHigherSatelliteFirst() =>
        Assert.Equal(new Eas.Space.Link(1, 2, new(-0.4, 0, 0.4), 0.0158), FormationFile.Parse(Triangle, "t").Links[2]);

    [Fact]
    public void AFormationIsToldFromATrackExperimentByItsContent()
    {
        Assert.True(FormationFile.Describes(Triangle, "paper-3"));
        Assert.False(FormationFile.Describes(BuiltInExperiments.Text("paper-3") + "# [ring]", "tetrahedron"));
    }

    [Theory]
    [InlineData("[0, 0.5, 0] },", "[0, 0.5, 0] }, { start_m = [0, 0, 1] },", "line 8: link: the formation is not connected")]
    [InlineData("[3, 2]", "[2, 1]", "line 11: link.between: link 1-2 is already there, as [[link]] number 1")]
    [InlineData("[3, 2]", "[3, 3]", "links satellite 3 to itself")]
    [InlineData("[3, 2]", "[3, 4]", "from 1 to 3, not 4")]
    [InlineData("[3, 2]", "[3]", "must name two satellites")]
    [InlineData("[0, 0.5, 0]", "[0.5, 0, 0]", "line 6: satellite.start_m: at the start satellites 2 and 3 are 0 m apart")]
    [InlineData("[0, 0.5, 0]", "[0, 0,5, 0]", "must be three numbers")]
    [InlineData("[0, 0.5, 0]", "[0, nan, 0]", "not NaN")]
    [InlineData("-0.4]", "-0.41]", "is open by 0.01 m. The other links put satellite 3 at [-0.4, 0, 0.4] from 2")]
    [InlineData("0.4", "0.1", "at the goal satellites 1 and 2 are 0.1 m apart")]
    [InlineData("duration_s = 10", "gains.beta_s = 0.05", "must exceed half the period, 0.05 s")]
    [InlineData("duration_s = 10", "gains = { alpha_per_s2 = 1, beta_s = 10 }", "by more than 1.50")]
    [InlineData("duration_s = 10", "duration_s = 10\nperiod_s = 3", "in steps of 3")]
    [InlineData("duration_s = 10", "duraton_s = 10", "Did you mean duration_s?")]
    [InlineData("duration_s = 10", "ring.satellites = 5", "Keep either it or the lists")]
    [InlineData("format = 1", "format = 2", "Update eas")]
    public void ABadListIsRefusedWithItsCause(string good, string bad, string cause) =>
        Assert.Contains(cause, Refusal(Triangle.Replace(good, bad)));

    [Theory]
    [InlineData("satellites = 100", "satellites = 2001", "from 3 to 2000")]
    [InlineData("satellites = 100\nlinks_per_side = 1", "satellites = 4\nlinks_per_side = 2", "would link a pair twice")]
    [InlineData("start_spacing_m = 0.5", "start_spacing_m = 0.05", "start_spacing_m: at the start, with this seed's scatter")]
    [InlineData("goal_spacing_m = 0.45", "goal_spacing_m = 0.1", "ring.goal_spacing_m: at the goal")]
    [InlineData("duration_s", "model = \"instantaneous\"\nduration_s", "That allows 12.6 s")]
    [InlineData("beta_s = 100", "beta_s = 251", "unstable")]
    public void ABadRingIsRefusedWithItsCause(string good, string bad, string cause) =>
        Assert.Contains(cause, Refusal(BuiltInFormations.Text("ring-100").Replace(good, bad)));

    [Fact]
    public void OptionsAreCheckedAsTheFileIs()
    {
        string large = BuiltInFormations.Text("ring-100").Replace("satellites = 100", "satellites = 2000");

        Assert.Contains("That allows 50000 s", Refusal(large, new(DurationS: 86400)));
        Assert.Contains("--duration", Refusal(Triangle, new(DurationS: 0.25)));
        Assert.Contains("--seed: must be from 0", Refusal(large, new(Seed: -1)));
        Assert.Contains("--seed: nothing in t is random", Refusal(Triangle, new(Seed: 2)));
    }

    private static string Refusal(string text, FormationOverrides? overrides = null) =>
        Assert.Throws<InputException>(() => FormationFile.Parse(text, "t", overrides)).Message;
}
