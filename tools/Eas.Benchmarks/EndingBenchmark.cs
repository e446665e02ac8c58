using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;
using static System.FormattableString;

namespace Eas.Benchmarks;

/// <summary>How runs of sound rigs end: how fast the gaps are left, and what they do in the next minute. It needs Python.</summary>
internal sealed class EndingBenchmark : IDisposable
{
    private const int Runs = 1000;
    private const double MovingMS = 1.5e-3;

    /// <summary>By name, the force that a law of the user's own asks for on each link.</summary>
    private static readonly Dictionary<string, string> OwnLaws = new()
    {
        ["pulls"] = "-unit.parameters['force_n']",
        ["pushes"] = "unit.parameters['force_n']",
        ["fails"] = "float('nan') if unit.time_s > unit.parameters['fail_s'] "
            + "else -unit.mass_kg * 0.03 * (link.gap_m - link.goal_m + 7 * link.gap_rate_m_s)",
    };

    private static readonly string[] Laws = ["paper", "fast", "open-loop", .. OwnLaws.Keys];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-benchmark");

    public EndingBenchmark()
    {
        foreach ((string name, string force) in OwnLaws)
        {
            File.WriteAllText(PathOf($"{name}.py"), $"def control(unit):\n    return [{force} for link in unit.links]\n");
        }
    }

    public static void Run(Trial basis)
    {
        Markdown.Header("Run", "Ending", "Braked for, s", "Left at, mm/s", "Least gap, m", "Widest gap, m");
        foreach ((string name, Trial trial) in Cases(basis))
        {
            CoastedFlight flight = CoastedFlight.Fly(trial);
            Markdown.Row(
                name, Invariant($"{Ending(flight)}{flight.Outcome.TimeS: 'at' 0.0 's'}"), $"{flight.BrakedS:F1}",
                $"{flight.LeftMS * 1e3:F1}", $"{flight.LeastGapM:F3}", $"{flight.WidestGapM:F3}");
        }

        using var benchmark = new EndingBenchmark();
        Tabulate(Trial.OnAllCores(Enumerable.Range(1, Runs), seed => (LawOf(seed), CoastedFlight.Fly(benchmark.Draw(seed)))));
    }

    public static void Tabulate((string Law, CoastedFlight Flight)[] runs)
    {
        Markdown.Header(
            "Law", "Runs", "Endings", "Under 1.5 mm/s", "Of the others, warned", "Longest braking, s", "Least gap, m", "Widest gap, m");
        foreach (string? law in Laws.Append(null))
        {
            CoastedFlight[] flights = [.. runs.Where(run => law is null || run.Law == law).Select(run => run.Flight)];
            Markdown.Row(
                law ?? "all", $"{flights.Length}", Markdown.Tally(flights.Select(Ending)),
                $"{flights.Count(flight => flight.LeftMS < MovingMS)}",
                $"{flights.Count(flight => flight.LeftMS >= MovingMS && flight.Warns(RunWarning.LeftMoving))}",
                $"{flights.Max(flight => flight.BrakedS):F1}", $"{flights.Min(flight => flight.LeastGapM):F3}",
                $"{flights.Max(flight => flight.WidestGapM):F3}");
        }
    }

    public static string LawOf(int seed) => Laws[seed % Laws.Length];

    /// <summary>A run that eas accepts. Its duration is drawn too, so that many end in the middle of a move.</summary>
    public Trial Draw(int seed)
    {
        var draw = new Noise(seed, "ending");
        while (true)
        {
            Experiment experiment = ExperimentFile.Parse(DrawFile(LawOf(seed), draw), PathOf("ending.toml"));
            try
            {
                PlanLimits.Require(experiment);
            }
            catch (InputException)
            {
                continue;
            }

            return new Trial
            {
                Seed = seed,
                Change = _ => experiment,
                PlantSettings =
                [
                    Invariant($"force_scale={0.7 * Math.Pow(2.5 / 0.7, draw.Uniform(0, 1)):F3}"),
                    Invariant($"calibration_mismatch_m={draw.Uniform(-0.02, 0.02):F4}"),
                ],
            };
        }
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static string Ending(CoastedFlight flight) =>
        flight.Outcome.Status == RunStatus.Completed ? "completed" : flight.Outcome.Reason;

    private static IEnumerable<(string Name, Trial Trial)> Cases(Trial basis)
    {
        (string, Trial) Case(string name, string? start, string? goal, string? duration, long seed = 1, params string[] plant) => (
            $"{name}{(start is null ? "" : $" from {start}")}{(goal is null ? "" : $" to {goal}")} {string.Join(' ', plant)}".TrimEnd(),
            basis with
            {
                Name = name,
                Seed = seed,
                PlantSettings = plant,
                Change = ExperimentOverrides.Parse(null, start, goal, duration).ApplyTo,
            });

        yield return Case("paper-7", "0.54,0.58", "0.28,0.335", "90", 2);
        yield return Case("paper-7", "0.42,0.59", "0.298,0.356", "150", 2026, "calibration_mismatch_m=0.005");
        yield return Case("paper-4", null, "0.275", "90", 1, "calibration_mismatch_m=0.02");
        (_, Trial level) = Case("paper-3", "0.28", "0.28", null, 1, "tilt_force_n=0", "range_noise_m=0.0013");
        yield return ("paper-3 at 0.28, fast, with a wrong model", level with
        {
            Controller = "fast",
            Change = experiment => level.Change(experiment) with { Model = new PlantModel { TiltMPerS2 = [0.01], RangeNoiseM = 0.02 } },
        });
        yield return Case("paper-3", null, "0.80", "70");
        yield return Case("paper-1", null, null, null);
    }

    // A pair can move further than a chain, whose inner units share their current.
    private static string DrawFile(string law, Noise draw)
    {
        int units = draw.Whole(ExperimentLimits.MinUnits, ExperimentLimits.MaxUnits + 1);
        double durationS = draw.Whole(8, 91);
        string Aim() => law == "open-loop"
            ? Invariant($"left_amplitude_a = {draw.Uniform(-1.5, 1.5):F2}\nright_amplitude_a = {draw.Uniform(-1.5, 1.5):F2}")
            : Invariant($"goal_m = {(draw.Chance(0.2) ? 0.275 : draw.Uniform(0.275, units == 2 ? 0.8 : 0.6)):F3}");
        string parameter = law == "fails"
            ? Invariant($"fail_s = {draw.Uniform(5, durationS):F1}")
            : Invariant($"force_n = {0.001 * Math.Pow(100, draw.Uniform(0, 1)):F5}");
        return string.Join('\n',
        [
            "format = 1",
            $"units = [{string.Join(", ", Enumerable.Range(1, units))}]",
            Invariant($"duration_s = {durationS}"),
            $"tones = \"{(draw.Chance(0.2) ? "flat" : "sine")}\"",
            OwnLaws.ContainsKey(law) ? $"law = \"{law}.py\"\n[parameters]\n{parameter}" : $"controller = \"{law}\"",
            .. Enumerable.Range(1, units - 1).Select(_ => Invariant($"[[link]]\nstart_m = {draw.Uniform(0.29, 0.6):F3}\n{Aim()}")),
        ]);
    }

    private string PathOf(string name) => Path.Combine(folder.FullName, name);
}
