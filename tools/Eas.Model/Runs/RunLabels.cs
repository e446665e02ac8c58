using Eas.Experiments;

namespace Eas.Runs;

/// <summary>The few words that follow a run into every table and legend. They may hold users' text.</summary>
public static class RunLabels
{
    /// <summary>Which controller or law flew.</summary>
    public static string Controller(Experiment experiment) =>
        (experiment.FlownLaw is { } law ? $"own law {law.Name}" : $"{ControllerNames.Of(experiment.Controller)} controller")
        + (experiment.Tones == Tones.Flat ? " with flat tops" : "");

    /// <summary>Why the run's figures may mislead; none for a sound run.</summary>
    public static IReadOnlyList<string> Caveats(RunSummary summary) =>
    [
        .. summary.Outcome.Status == RunStatus.Completed ? [] : (string[])[$"ended early: {summary.Outcome.Reason}"],
        .. Warnings(summary),
        .. Injected(summary.Simulation),
    ];

    public static IEnumerable<string> Warnings(RunSummary summary) =>
        summary.Warnings.Select(warning => $"warning: {warning.Reason}").Distinct();

    /// <summary>What <c>--fault</c> put into a simulation. It need not have raised a warning.</summary>
    public static IEnumerable<string> Injected(SimulationSettings? simulation) =>
        simulation?.Faults.Select(fault => $"injected: {fault}") ?? [];
}
