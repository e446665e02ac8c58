using System.Diagnostics;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>The simulator's own cost for a three-unit run that writes its files, at its length and at ten times that.</summary>
internal static class SpeedBenchmark
{
    public static void Run(Trial basis)
    {
        Fly(basis, 120);
        Markdown.Header("Simulated s", "Processor s", "Times real time", "Managed heap afterwards, MB", "Peak working set, MB");
        foreach (double seconds in new[] { 120, 1200 })
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            long heap = Fly(basis, seconds);
            double spent = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            using var process = Process.GetCurrentProcess();
            Markdown.Row($"{seconds}", $"{spent:F2}", $"{seconds / spent:F0}", $"{heap / 1e6:F1}", $"{process.PeakWorkingSet64 / 1e6:F0}");
        }
    }

    private static long Fly(Trial basis, double seconds)
    {
        Trial trial = basis with { Change = experiment => experiment with { DurationS = seconds } };
        DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-speed");
        Simulation simulation = trial.Build();
        var settings = new SimulationSettings { Plant = trial.Plant, Seed = trial.Seed };
        using (var recorder = new RunRecorder(RunFolder.Create(folder.FullName, trial.Name), trial.Experiment, settings))
        {
            recorder.Finish(simulation.Run(recorder));
        }

        folder.Delete(recursive: true);
        long heap = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(simulation);
        return heap;
    }
}
