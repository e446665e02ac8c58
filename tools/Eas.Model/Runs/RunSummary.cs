using System.Reflection;
using System.Text.Json.Serialization;
using Eas.Experiments;

namespace Eas.Runs;

/// <summary>The content of summary.json.</summary>
public sealed record RunSummary
{
    /// <summary>The version of the whole folder's layout. Adding a key or a column does not raise it.</summary>
    public const int CurrentFormat = 1;

    public static string CurrentToolVersion =>
        typeof(RunSummary).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public int Format { get; init; } = CurrentFormat;

    public required string ToolVersion { get; init; }

    public required RunSource Source { get; init; }

    /// <summary>Live runs only, so that a simulation's files depend on its settings alone.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    public required Outcome Outcome { get; init; }

    /// <summary>In the order in which they arose. A folder from before there were warnings has none.</summary>
    public IReadOnlyList<RunWarning> Warnings { get; init; } = [];

    public required Experiment Experiment { get; init; }

    /// <summary>Left to right. Empty if the units never answered, and in a folder from before they were asked.</summary>
    public IReadOnlyList<FlownUnit> Units { get; init; } = [];

    /// <summary>The version of the radio protocol. Folders of versions 1 and 2 do not say, and have 0 here.</summary>
    public int Protocol { get; init; }

    public SimulationSettings? Simulation { get; init; }

    /// <summary>The goals that the operator gave during the run, each with the time from which it held; null if there were none.</summary>
    public IReadOnlyList<GoalChange>? LiveGoalChanges { get; init; }

    /// <summary>Null unless the units flew to the start by themselves.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MeasuredStart? Start { get; init; }

    /// <summary>Null until the run has ended.</summary>
    public RunMetrics? Metrics { get; init; }

    /// <summary>The summary of a run that starts now: from <paramref name="live"/> if <paramref name="simulation"/> is null.</summary>
    public static RunSummary Begin(Experiment experiment, SimulationSettings? simulation, RunSource live = RunSource.Hardware) => new()
    {
        ToolVersion = CurrentToolVersion,
        Source = simulation is null ? live : RunSource.Simulation,
        StartedAt = simulation is null ? DateTimeOffset.Now : null,
        Protocol = Firmware.Core.Messages.Protocol.Version,
        Outcome = Outcome.Incomplete,
        Experiment = experiment,
        Simulation = simulation,
    };
}
