using System.Diagnostics;
using Eas.Cli;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>The whole command for 100 averaged runs, from the start of this process to the written page.</summary>
internal static class SweepBenchmark
{
    public static void Run(Trial basis)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-sweep");
        int code = EasTool.Run(
            [
                "sweep", basis.Name, "--runs", "100", "--mode", "averaged",
                "--controller", basis.Controller ?? "paper", "--out", folder.FullName,
            ],
            new Terminal(TextWriter.Null, Console.Error, Interactive: false, CancellationToken.None));
        using var process = Process.GetCurrentProcess();
        TimeSpan elapsed = DateTime.Now - process.StartTime;
        Markdown.Header("Cores", "Elapsed s", "Processor s", "Exit code");
        Markdown.Row(
            $"{Environment.ProcessorCount}", $"{elapsed.TotalSeconds:F2}", $"{Environment.CpuUsage.TotalTime.TotalSeconds:F2}", $"{code}");
        folder.Delete(recursive: true);
    }
}
