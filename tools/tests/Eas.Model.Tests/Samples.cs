using Eas.Experiments;
using Eas.Files;
using Eas.Runs;

namespace Eas.Model.Tests;

/// <summary>Made-up inputs that several test classes share.</summary>
internal static class Samples
{
    public static SimulationSettings Bench { get; } = new() { Plant = "bench", Seed = 7 };

    public static Experiment Paper(int number) => ExperimentSource.Load($"paper-{number}");

    /// <summary>A running row of unit 1 about unit 2.</summary>
    public static TelemetryRow Row(int period, double gapM, double? goalM = 0.45) =>
        new() { TimeS = period / 10.0, Unit = 1, Neighbor = 2, State = "running", RangeM = gapM, GapM = gapM, GoalM = goalM };

    public static string Refusal(Func<object?> action) => Assert.Throws<InputException>(action).Message;
}
