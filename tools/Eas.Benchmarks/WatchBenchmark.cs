using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;
using static System.FormattableString;

namespace Eas.Benchmarks;

/// <summary>The ground's watch: how it ends flights that go wrong without a flag, and how often it stops a sound one.</summary>
internal static class WatchBenchmark
{
    private const int Seeds = 5;
    private const int SoundRuns = 1000;

    private static readonly (string Name, string Trouble)[] Cases =
    [
        ("paper-3", "sensor-blocked:1@0"),
        ("paper-3", "sensor-blocked:2@0"),
        ("paper-3", "sensor-offset:1@60"),
        ("paper-3", "sensor-mirrored:1@0"),
        ("paper-3", "sensor-wild:1@20"),
        ("paper-3", "sensor-creep:1@20"),
        ("paper-3", "sensor-drift:1@20"),
        ("paper-3", "force_scale=0"),
        ("paper-3", "coil-open:2@8"),
        ("paper-3", "coil-open:2@40"),
        ("paper-3", "coil-reversed:2@0"),
        ("paper-4", "coil-reversed:1@40"),
        ("paper-3", "sensor-blocked:all@0"),
        ("paper-4", "sensor-offset:all@40"),
        ("paper-6", "sensor-creep:1@20"),
        ("paper-6", "coil-open:3@0"),
        ("paper-6", "coil-reversed:2@0"),
        ("chain-5", "coil-reversed:3@0"),
        ("paper-1", "force_scale=0"),
        ("paper-1", "coil-reversed:1@0"),
    ];

    public static void Run(Trial basis)
    {
        Faults(basis);
        Sound(basis);
    }

    public static void Faults(Trial basis)
    {
        Markdown.Header(
            "Experiment", "Trouble", "Controller", $"Endings of {Seeds} seeds",
            "Stop, s", "True gap at the stop, m", "Beyond its span, mm");
        foreach ((string name, string trouble) in Cases)
        {
            string[] laws = ExperimentSource.Load(name).Controller == ControllerKind.OpenLoop ? ["open-loop"] : Controllers(basis);
            foreach (string law in laws)
            {
                Trial trial = basis with { Name = name, Controller = law };
                trial = trouble.Contains('=') ? trial with { PlantSettings = [trouble] } : trial with { Faults = [trouble] };
                Row(name, trouble, law, Trial.OnAllCores(trial.Seeds(Seeds), each => WatchedFlight.Fly(each)));
            }
        }

        foreach (string law in Controllers(basis))
        {
            Trial trial = basis with { Name = "paper-3", Controller = law };
            Row("paper-3", "starts at 0.45 m", law, Trial.OnAllCores(trial.Seeds(Seeds), each => WatchedFlight.Fly(each, [0.45])));
        }
    }

    public static void Sound(Trial basis)
    {
        string[] laws = Controllers(basis);
        Trial[] trials =
        [
            .. Enumerable.Range(1, SoundRuns)
                .Select(seed => SoundRig.Draw(seed) with { Controller = laws[seed % laws.Length], Tones = basis.Tones }),
        ];
        WatchedFlight[] flights = Trial.OnAllCores(trials, trial => WatchedFlight.Fly(trial));
        Markdown.Header("Sound rigs", "Stopped by the watch", "Ended by a unit", "Completed", "Warnings");
        Markdown.Row(
            $"{SoundRuns}", $"{flights.Count(flight => flight.StoppedByWatch)}",
            Markdown.Tally(flights.Where(flight => !flight.StoppedByWatch)
                .Select(flight => flight.Outcome.Reason).Where(reason => reason != "")),
            $"{flights.Count(flight => flight.Outcome.Status == RunStatus.Completed)}",
            Markdown.Tally(flights.SelectMany(flight => flight.Warnings.Select(warning => warning.Reason).Distinct())));
        foreach ((Trial trial, WatchedFlight flight) in trials.Zip(flights).Where(pair => pair.Second.StoppedByWatch))
        {
            Console.WriteLine($"\n{trial.Name}, {trial.Controller}, seed {trial.Seed}, {string.Join(' ', trial.PlantSettings)}");
            Console.WriteLine(Invariant($"{flight.BeyondM * 1e3:F0} mm beyond its span at {flight.StopS:F0} s. {flight.Outcome.Message}"));
        }
    }

    private static string[] Controllers(Trial basis) => basis.Controller is { } one ? [one] : ["paper", "fast"];

    private static void Row(string name, string trouble, string law, WatchedFlight[] flights) => Markdown.Row(
        name, trouble, law,
        Markdown.Tally(flights.Select(flight => flight.Outcome.Status == RunStatus.Completed
            ? string.Join(" + ", flight.Warnings.Select(warning => warning.Reason).Distinct().Prepend("completed"))
            : flight.Outcome.Reason)),
        Span(flights.Select(flight => flight.StopS), "F1"), Span(flights.Select(flight => flight.GapM), "F3"),
        flights[0].BeyondM is null ? "" : Invariant($"{flights.Max(flight => flight.BeyondM) * 1e3:F0}"));

    private static string Span(IEnumerable<double> values, string format) =>
        string.Join(" to ", new[] { values.Min(), values.Max() }
            .Select(value => value.ToString(format, System.Globalization.CultureInfo.InvariantCulture)).Distinct());
}
