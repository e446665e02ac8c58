using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>How slow the processor may be: the six closed-loop experiments at rising <c>cpu_scale</c>, until none succeeds.</summary>
internal static class CpuScaleBenchmark
{
    private const int Seeds = 10;

    public static void Run(Trial basis)
    {
        Markdown.Header("cpu_scale", $"Of {6 * Seeds} runs, complete and in formation", "The others");
        int succeeded = 1;
        for (double scale = 4; succeeded > 0; scale += 0.5)
        {
            string[] endings =
            [
                .. Enumerable.Range(3, 6).SelectMany(number =>
                    (basis with { Name = $"paper-{number}", PlantSettings = [$"cpu_scale={scale}"] }).FlySeeds(Seeds)
                        .Select(run => Trouble(run.Outcome, run.Metrics) is { } trouble ? $"{number} {trouble}" : "")),
            ];
            succeeded = endings.Count(ending => ending.Length == 0);
            Markdown.Row($"{scale}", $"{succeeded}", string.Join(", ", endings.Where(ending => ending.Length > 0).Distinct()));
        }
    }

    private static string? Trouble(Outcome outcome, RunMetrics metrics) =>
        outcome.Status != RunStatus.Completed ? outcome.Reason
        : metrics.TrueGaps.Any(gap => gap.Legs[^1] is { GoalM: not null, SettlingS: null }) ? "not settled"
        : null;
}
