using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>How often the check of the radios refuses each wrong setting, beside what the units say and do without that check.</summary>
internal static class RadioBenchmark
{
    private const int Tries = 20;
    private const int SoundTries = 200;

    private static readonly Experiment Three = ExperimentSource.Load("paper-6") with { DurationS = 3 };

    private static readonly string[] Settings =
    [
        "HV=1944", "VR=100D", "AP=0", "AP=1", "BD=3", "MY=3", "MY=FFFF", "CH=F", "ID=1", "MM=2", "MM=3", "EE=1", "KY=1", "RR=3", "RN=2",
        "SM=1", "CE=1", "A1=1", "A1=4", "AO=0", "AO=1", "NB=1", "D6=1", "GT=64", "CC=2D",
    ];

    public static void Run()
    {
        Markdown.Header($"Setting, of {Tries} tries", "Refused", "And named", "Unchecked: would arm", "Unchecked: flies");
        foreach (string setting in Settings.SelectMany(setting => new[] { $"ground:{setting}", $"2:{setting}" }))
        {
            string?[] refusals = [.. Enumerable.Range(1, Tries).Select(seed => Refusal(Build(seed, Plant.Bench.RadioLoss, setting)))];
            (bool Arms, bool Flies)[] blind = [.. Enumerable.Range(1, Tries).Select(seed => Unchecked(seed, setting))];
            string command = setting.Split(':', '=')[1];
            Markdown.Row(
                setting, $"{refusals.Count(words => words is not null)}", $"{refusals.Count(words => words?.Contains(command) == true)}",
                $"{blind.Count(attempt => attempt.Arms)}", $"{blind.Count(attempt => attempt.Flies)}");
        }

        Markdown.Header("radio_loss", $"Sound rigs refused, of {SoundTries}");
        foreach (double loss in new[] { Plant.Bench.RadioLoss, 0.2, 0.4 })
        {
            Markdown.Row($"{loss}", $"{Enumerable.Range(1, SoundTries).Count(seed => Refusal(Build(seed, loss)) is not null)}");
        }
    }

    // A key counts only where encryption is on.
    private static Rig Build(int seed, double loss, string? setting = null)
    {
        var rig = new Rig(Three, Plant.Bench with { RadioLoss = loss }, seed);
        string[] encrypted = setting?.Contains("KY") == true ? ["ground:EE=1", "1:EE=1", "2:EE=1", "3:EE=1"] : [];
        Array.ForEach(setting is null ? [] : [.. encrypted, setting], (string text) => RadioOverride.Apply(text, rig));
        return rig;
    }

    private static string? Refusal(Rig rig)
    {
        var link = new XBeeLink(rig.Port, rig.RadioMode);
        int baud = Three.Hardware.RadioBaud;
        return new RadioQuery(link).Read(null) is { } ground
            ? new RadioSurvey(link, ground, Three.Units, rig.RadioMode, baud, rig: 1).Refusal(Three.Units)?.Message
            : RadioRules.NoGround(rig.RadioMode, baud);
    }

    private static (bool Arms, bool Flies) Unchecked(int seed, string setting)
    {
        Rig rig = Build(seed, Plant.Bench.RadioLoss, setting);
        var station = new Station(new XBeeLink(rig.Port, rig.RadioMode), 1, new Noise(seed, "session").Whole(0, 1 << 16));
        bool arms = new Preflight(station, PlanCompiler.Compile(Three)).Check(CancellationToken.None) is null;
        return (arms, arms && new ExperimentRun(station, Three, new MetricsSink(Three)).Fly().Status == RunStatus.Completed);
    }
}
