using System.Text.Json;
using System.Text.Json.Serialization;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Plans;

namespace Eas.Simulator.Tests;

/// <summary>What must hold for each row of the table of laws. A new row is tested here without an edit.</summary>
public class EveryLawTests
{
    private static readonly JsonSerializerOptions Shouting =
        new() { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseUpper) } };

    public static TheoryData<string> ClosedLoops => [.. ControllerNames.All.Where(name => name is not ("open-loop" or "own"))];

    [Fact]
    public void EachRowHasANumberAndANameOfItsOwn()
    {
        Assert.Distinct(Laws.All().Select(law => law.Number));
        Assert.All(Laws.All(), law => Assert.InRange((int)law.Number, 0, 255));
        Assert.Distinct(ControllerNames.All, StringComparer.OrdinalIgnoreCase);
        Assert.All(ControllerNames.All, name => Assert.Matches("^[a-z][a-z0-9-]*$", name));
    }

    [Theory]
    [InlineData(ControllerKind.Paper, "paper", 1)]
    [InlineData(ControllerKind.OpenLoop, "open-loop", 0)]
    [InlineData(ControllerKind.Fast, "fast", 3)]
    public void TheReleasedLawsKeepTheirPlaces(ControllerKind kind, string name, int number) =>
        Assert.Equal((name, number), (ControllerNames.Of(kind), (int)ControllerNames.LawOf(kind).Number));

    [Fact]
    public void ALawWithoutARowIsNeverFlownAsAnother()
    {
        Experiment experiment = ExperimentSource.Load("paper-3");
        Assert.Throws<ArgumentOutOfRangeException>(() => PlanCompiler.Compile(experiment with { Controller = (ControllerKind)200 }));

        FlightPlan plan = PlanCompiler.Compile(experiment);
        plan.Law = (ControlLaw)200;
        Assert.Null(FlightPlan.Decode([.. plan.Encode(), .. new byte[FlightPlan.LongestEncoding]], plan.Encode().Length));
    }

    [Theory]
    [MemberData(nameof(ClosedLoops))]
    public void JsonHoldsItsNameInTheTableEvenWhereEnumsAreWrittenOtherwise(string name)
    {
        Experiment experiment = ExperimentOverrides.Parse(name).ApplyTo(ExperimentSource.Load("paper-6"));

        Assert.Contains($"\"controller\": \"{name}\"", SummaryJson.Write(experiment));
        Assert.Equal(name, JsonSerializer.SerializeToElement(experiment, Shouting).GetProperty("Controller").GetString());
    }

    [Theory]
    [MemberData(nameof(ClosedLoops))]
    public void ItFliesWithinThePeriodAndTheCurrentLimit(string name)
    {
        Flown run = new Flown(ExperimentOverrides.Parse(name).ApplyTo(Flown.Short("paper-6", 10)) with { CurrentLimitA = 1 }).Fly();

        Assert.Equal(Outcome.Completed, run.Outcome);
        Assert.All(run.Rows, row => Assert.Equal(0, row.MissedPeriods));
        Assert.InRange(run.PeakA, 0.1, 1);
    }

    [Theory]
    [MemberData(nameof(ClosedLoops))]
    public void AUnitsOtherLinkCannotPushItThroughTheMinimumGap(string name)
    {
        Flown run = new Flown(ExperimentOverrides.Parse(name, "0.28,0.28", "1.0,0.28").ApplyTo(Flown.Short("paper-6", 60))).Fly();

        Assert.InRange(run.TrueGaps.Min(gaps => gaps[1]), 0.25, 0.28);
    }
}
