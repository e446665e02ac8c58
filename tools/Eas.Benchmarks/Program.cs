using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>The measurements behind the figures in docs/. Each prints Markdown.</summary>
internal static class Program
{
    private static readonly Dictionary<string, Action<Trial>> Benchmarks = new()
    {
        ["paper"] = PaperBenchmark.Run,
        ["fast"] = FastBenchmark.Run,
        ["identify"] = IdentifyBenchmark.Run,
        ["model"] = IdentifyBenchmark.RunWithModel,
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
        ["sweep"] = SweepBenchmark.Run,
    };

    private static int Main(string[] args)
    {
        if (args.Length is < 1 or > 2 || !Benchmarks.TryGetValue(args[0], out Action<Trial>? benchmark))
        {
            Console.Error.WriteLine($"Give one of {string.Join(", ", Benchmarks.Keys)}, and perhaps a controller's name.");
            return 2;
        }

        benchmark(new Trial { Controller = args.ElementAtOrDefault(1) });
        return 0;
    }
}
