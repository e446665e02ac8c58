using System.Reflection;
using Eas.Runs;
using Eas.Simulator;
using Eas.VirtualBoard;
using Firmware.Core.Timing;

namespace Eas.Benchmarks;

/// <summary>Where the middle unit's time goes: the hold that its firmware has learnt for each job, in mid-manoeuvre.</summary>
internal static class JobBenchmark
{
    public static void Run(Trial basis)
    {
        Trial trial = basis with { Change = experiment => experiment with { DurationS = 10 } };
        Simulation simulation = trial.Build();
        int[] holds = [];
        simulation.StartScheduled += origin => simulation.Rig.At(origin + (8 * Nanoseconds.Second), () =>
        {
            // The instrumented firmware's types are not the ones that this program was compiled against.
            object loop = simulation.Rig.Unit(1).Board.Processor.Roots[0]!;
            holds = [.. (int[])loop.GetType().GetField("_holds", BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(loop)!];
        });
        simulation.Run(new MetricsSink(trial.Experiment));
        Markdown.Header("Job", "From its update to the next, ms");
        foreach (Job job in Enumerable.Range(0, holds.Length)
            .Where(job => holds[job] != new LoopTimer().HoldMicroseconds[job])
            .Select(job => (Job)job))
        {
            Markdown.Row(job < Job.Control ? $"{job}" : $"Control, stage {job - Job.Control}", $"{holds[(int)job] / 1e3:F2}");
        }
    }
}
