using Eas.Analysis;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>How many lossy runs replay exactly in every row, and whether an edit of 10 mA in a row chosen by chance is found.</summary>
internal static class ReplayBenchmark
{
    private const int Seeds = 20;

    public static void Run(Trial basis)
    {
        Markdown.Header("radio_loss", $"Of {Seeds} runs, exact in every row", "Edit found", "Rows lost, mean");
        foreach (double loss in new[] { 0.02, 0.2 })
        {
            (bool Exact, bool Found, int Lost)[] runs =
                Trial.OnAllCores((basis with { PlantSettings = [$"radio_loss={loss}"] }).Seeds(Seeds), Check);
            Markdown.Row(
                $"{loss}", $"{runs.Count(run => run.Exact)}", $"{runs.Count(run => run.Found)}", $"{runs.Average(run => run.Lost):F0}");
        }
    }

    private static (bool Exact, bool Found, int Lost) Check(Trial trial)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("eas-replay-");
        try
        {
            var folder = RunFolder.Create(scratch.FullName, trial.Name);
            var settings = new SimulationSettings { Plant = trial.Plant, Seed = trial.Seed };
            using (var recorder = new RunRecorder(folder, trial.Experiment, settings))
            {
                recorder.Finish(trial.Build().Run(recorder));
            }

            ReplayResult Replayed() => new Replay(folder, [], []).Run((_, _) => { });
            ReplayResult untouched = Replayed();

            string[][] rows = [.. File.ReadLines(folder.PathOf(RunFolder.TelemetryFile)).Select(line => line.Split(','))];
            (string[] row, int column) = (rows[new Noise(trial.Seed, "row").Whole(1, rows.Length)], Array.IndexOf(rows[0], "current_a"));
            row[column] = $"{double.Parse(row[column], provider: null) + 0.01:F4}";
            File.WriteAllLines(folder.PathOf(RunFolder.TelemetryFile), rows.Select(cells => string.Join(',', cells)));
            return (untouched.IsExact, Replayed().IsMismatch, untouched.Units.Sum(unit => unit.LostRows));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
