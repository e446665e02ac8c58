using Eas.Experiments;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>The measurements behind the figures in docs/. Each prints Markdown.</summary>
internal static class Program
{
    private static readonly Dictionary<string, Action<Trial>> Benchmarks = new()
    {
        ["paper"] = PaperBenchmark.Run,
        ["fast"] = FastBenchmark.Run,
        ["settling"] = LimitBenchmark.Settling,
        ["moves"] = LimitBenchmark.RandomMoves,
        ["tracks"] = TrackBenchmark.Run,
        ["identify"] = IdentifyBenchmark.Run,
        ["model"] = IdentifyBenchmark.RunWithModel,
        ["predict"] = PredictBenchmark.Run,
        ["law"] = _ => LawBenchmark.Run(),
        ["law-live"] = _ => LawBenchmark.RunLive(),
        ["replay"] = ReplayBenchmark.Run,
        ["chains"] = ChainBenchmark.Run,
        ["timing"] = TimingBenchmark.Run,
        ["tones"] = ToneBenchmark.Run,
        ["jobs"] = JobBenchmark.Run,
        ["hour"] = TimingBenchmark.RunHour,
        ["cpu"] = CpuScaleBenchmark.Run,
        ["speed"] = SpeedBenchmark.Run,
        ["space"] = _ => SpaceBenchmark.Run(),
        ["radios"] = _ => RadioBenchmark.Run(),
        ["scope"] = _ => ScopeBenchmark.Run(),
        ["watch"] = WatchBenchmark.Run,
        ["watch-faults"] = WatchBenchmark.Faults,
        ["watch-sound"] = WatchBenchmark.Sound,
        ["endings"] = EndingBenchmark.Run,
        ["sweep"] = SweepBenchmark.Run,
        ["trials"] = TrialsBenchmark.Run,
    };

    // The others need what only the full firmware has.
    private static readonly string[] WithAveraged = ["fast", "settling", "moves", "tracks"];

    private static int Main(string[] args)
    {
        Trial? basis = new();
        foreach (string word in args.Skip(1))
        {
            basis = basis is null ? null : word switch
            {
                "sine" => basis with { Tones = Tones.Sine },
                "flat" => basis with { Tones = Tones.Flat },
                "averaged" when WithAveraged.Contains(args[0]) => basis with { Averaged = true },
                _ => ControllerNames.Find(word) is null ? null : basis with { Controller = word },
            };
        }

        if (basis is null || !Benchmarks.TryGetValue(args.FirstOrDefault() ?? "", out Action<Trial>? benchmark))
        {
            Console.Error.WriteLine($"Give one of {string.Join(", ", Benchmarks.Keys)}, and perhaps a controller's name and sine or flat.");
            Console.Error.WriteLine($"With averaged after them, {string.Join(", ", WithAveraged)} use the quick model.");
            return 2;
        }

        if (basis.Averaged)
        {
            Console.WriteLine("Averaged model. The manual's figures are those of the full firmware.");
        }

        benchmark(basis);
        return 0;
    }
}
