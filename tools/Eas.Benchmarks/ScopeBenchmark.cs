using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Eas.Benchmarks;

/// <summary>The time and memory that eas bench takes for long exports. Each holds 1 A at 20 Hz.</summary>
internal static class ScopeBenchmark
{
    public static void Run()
    {
        Markdown.Header("Rows", "Capture, s", "File, MB", "Time, s", "Peak resident memory, MB", "Current, A");
        foreach ((int rows, int seconds) in new[] { (10_000_000, 10), (24_000_000, 12), (29_999_990, 3000) })
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-scope");
            try
            {
                Measure(folder.FullName, rows, seconds);
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private static void Measure(string folder, int rows, int seconds)
    {
        string path = Path.Combine(folder, "scope.csv");
        using (var csv = new StreamWriter(path))
        {
            var random = new Random(1);
            double stepS = (double)seconds / rows;
            csv.Write($"X,CH1,Start,Increment\nSequence,Volt,0,{stepS}\n");
            for (int n = 0; n < rows; n++)
            {
                csv.Write($"{n},{(0.1 * Math.Sin(Math.Tau * 20 * n * stepS)) + (0.002 * (random.NextDouble() - 0.5)):F3}\n");
            }
        }

        string[] arguments =
            [Path.Combine(AppContext.BaseDirectory, "eas.dll"), "bench", path, "--tone", "20:1", "--probe-scale", "10", "--out", folder];
        var clock = Stopwatch.StartNew();
        using Process eas = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        eas.BeginOutputReadLine();

        // The system forgets a process's peak when it ends, so it is read until then.
        long peak = 0;
        while (!eas.WaitForExit(10))
        {
            try
            {
                eas.Refresh();
                peak = Math.Max(peak, eas.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (eas.HasExited)
            {
                break;
            }
        }

        double spentS = clock.Elapsed.TotalSeconds;
        double currentA = (double)JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "bench.json")))!["tones"]![0]!["amplitude_a"]!;
        Markdown.Row(
            $"{rows}", $"{seconds}", $"{new FileInfo(path).Length / 1e6:F0}", $"{spentS:F1}", $"{peak / 1e6:F0}", $"{currentA:F3}");
    }
}
