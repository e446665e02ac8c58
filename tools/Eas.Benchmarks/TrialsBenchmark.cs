using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;
using Eas.Trials;
using Eas.VirtualBoard;

namespace Eas.Benchmarks;

/// <summary>How near to their starts trials truly begin, and what it costs. Each seed is a rig with its own tilt.</summary>
internal static class TrialsBenchmark
{
    private const int Seeds = 10;
    private const int Trials = 5;

    public static void Run(Trial basis)
    {
        Markdown.Header(
            "Experiment", "Trials completed", "Gap, RMS mm", "Worst mm", "Rate, RMS mm/s", "Worst mm/s", "Outside", "Mean attempts",
            "Median s between trials");
        foreach (string name in (string[])["paper-1", "paper-3", "paper-6", "paper-8", "chain-5"])
        {
            Experiment experiment = (basis with { Name = name }).Experiment;
            Begun[] all = [.. Trial.OnAllCores(Enumerable.Range(1, Seeds), seed => Fly(experiment, seed)).SelectMany(series => series)];
            (double[] gaps, double[] rates) = ([.. all.SelectMany(each => each.OffM)], [.. all.SelectMany(each => each.RatesMS)]);
            static string[] Spread(double[] values) =>
                [$"{Math.Sqrt(values.Average(value => value * value)) * 1e3:F2}", $"{values.Max(Math.Abs) * 1e3:F2}"];
            Markdown.Row(
            [
                name, $"{all.Length} of {Seeds * Trials}", .. Spread(gaps), .. Spread(rates), $"{all.Count(each => each.IsOutside)}",
                $"{all.Average(each => each.Attempts):F1}", $"{all.Select(each => each.BetweenS).Order().ElementAt(all.Length / 2):F0}",
            ]);
        }
    }

    private static List<Begun> Fly(Experiment experiment, int seed)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-trials");
        var rig = new PilotedRig(experiment, new SimulationSettings { Plant = Plant.BenchName, Seed = seed });
        List<Begun> begun = [];
        for (int trial = 1; trial <= Trials; trial++)
        {
            long began = rig.Rig.Now;
            RunSummary summary = rig.Fly(experiment, Path.Combine(folder.FullName, $"{trial}"));
            if (summary.Outcome.Status != RunStatus.Completed)
            {
                Console.Error.WriteLine($"{experiment.Name}, seed {seed}, trial {trial}: {summary.Outcome.Message}");
                break;
            }

            begun.Add(new Begun(
                [.. rig.LastStart.GapsM.Zip(experiment.Links, (gapM, link) => gapM - link.StartM)], rig.LastStart.RatesMS,
                summary.Start!.Attempts, Nanoseconds.ToSeconds(rig.Rig.Now - began) - experiment.DurationS));
        }

        folder.Delete(recursive: true);
        return begun;
    }

    private sealed record Begun(IReadOnlyList<double> OffM, IReadOnlyList<double> RatesMS, int Attempts, double BetweenS)
    {
        public bool IsOutside =>
            OffM.Max(Math.Abs) > StartTolerance.Usual.GapM || RatesMS.Max(Math.Abs) > StartTolerance.Usual.RateMS;
    }
}
