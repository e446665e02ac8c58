using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Eas.Experiments;
using Eas.OwnLaws;
using Eas.Runs;
using Eas.Simulator;
using Firmware.Core.Control;
using MathNet.Numerics.Statistics;

namespace Eas.Benchmarks;

/// <summary>The example laws beside the firmware's own. It needs Python, Octave and a Unix shell.</summary>
internal sealed class LawBenchmark : IDisposable
{
    private const int Seeds = 10;
    private const int TimedRuns = 7;

    private static readonly string Tool = Path.Combine(AppContext.BaseDirectory, "eas.dll");

    /// <summary>Null stands for the firmware's controller.</summary>
    private static readonly string?[] PaperLaws = [null, "paper.py", "paper.m"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-benchmark");

    private LawBenchmark()
    {
        foreach (string name in ExampleLaws.Names)
        {
            File.WriteAllText(PathOf(name), ExampleLaws.Text(name));
        }
    }

    public static void Run()
    {
        using var benchmark = new LawBenchmark();
        benchmark.Settling();
        benchmark.Barrier();
        benchmark.Speed();
    }

    /// <summary>Takes six minutes of real time.</summary>
    public static void RunLive()
    {
        using var benchmark = new LawBenchmark();
        Markdown.Header("paper-6 against eas rig", "Ending", "Settling s", "Forces not sent", "Rows with a held force or none");
        Array.ForEach(PaperLaws, benchmark.Live);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static double SettlingS((Outcome Outcome, RunMetrics Metrics) run) =>
        FormationFigures.Of(run.Outcome, run.Metrics).SettlingS ?? double.PositiveInfinity;

    private static Process Start(string program, string[] arguments, bool quiet = false) => Process.Start(
        new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = quiet,
        })!;

    private string PathOf(string name) => Path.Combine(folder.FullName, name);

    private string[] LawOption(string? law) => law is null ? [] : ["--law", PathOf(law)];

    private Trial With(string name, string? law, string? goal = null) => new()
    {
        Name = name,
        Change = (ExperimentOverrides.Parse(null, null, goal) with { LawFile = law is null ? null : PathOf(law) }).ApplyTo,
    };

    private void Settling()
    {
        Markdown.Header($"Settling s, median of {Seeds}", "Firmware", "`paper.py`", "`paper.m`");
        foreach (string name in Enumerable.Range(3, 6).Select(number => $"paper-{number}"))
        {
            double[] medians = Array.ConvertAll(PaperLaws, law => With(name, law).FlySeeds(Seeds).Select(SettlingS).Median());
            Markdown.Row([name, $"{medians[0]:F1}", .. medians[1..].Select(own => $"{own:F1} ({(own / medians[0]) - 1:+0.0 %;-0.0 %})")]);
        }
    }

    private void Barrier()
    {
        Markdown.Header("Move", "Law", "Least true gap m", "Greatest true speed mm/s", $"Of {Seeds}, kept both", "Median settling s");
        foreach ((string name, string? goal) in new[] { ("paper-4", "0.35"), ("paper-7", null) })
        {
            foreach (string? law in new[] { null, "barrier.py" })
            {
                (TrueExtremes Truth, double SettlingS)[] runs = Trial.OnAllCores(With(name, law, goal).Seeds(Seeds), trial =>
                {
                    var truth = new TrueExtremes(trial.Experiment);
                    return (truth, SettlingS((trial.Build().Run(truth), truth.Result())));
                });
                Markdown.Row(
                    goal is null ? name : $"{name} --goal {goal}", law ?? "firmware", $"{runs.Min(run => run.Truth.LeastGapM):F4}",
                    $"{runs.Max(run => run.Truth.FastestMS) * 1e3:F1}",
                    $"{runs.Count(run => run.Truth is { LeastGapM: >= 0.345, FastestMS: <= 0.008 })}",
                    $"{runs.Select(run => run.SettlingS).Median():F1}");
            }
        }
    }

    // The laws take turns, so that a busy spell of the computer falls on all alike.
    private void Speed()
    {
        (double ElapsedS, double ProcessorS)[][] rounds =
            [.. Enumerable.Range(0, TimedRuns).Select(_ => Array.ConvertAll(PaperLaws, Time))];
        Markdown.Header($"eas sim paper-6, median of {TimedRuns}", "Elapsed s", "Processor s, with the interpreter's");
        foreach ((int place, string? law) in PaperLaws.Index())
        {
            Markdown.Row(
                law ?? "firmware", $"{rounds.Select(round => round[place].ElapsedS).Median():F2}",
                $"{rounds.Select(round => round[place].ProcessorS).Median():F2}");
        }
    }

    // The shell's times counts the processor time of all that it has started, as 0m1.23s.
    private (double, double) Time(string? law)
    {
        long start = Stopwatch.GetTimestamp();
        using Process shell = Start(
            "sh", ["-ec", "dotnet \"$@\" >/dev/null; times", "sh", Tool, "sim", "paper-6", "--out", PathOf("timed"), .. LawOption(law)]);
        string times = shell.StandardOutput.ReadToEnd();
        double elapsedS = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Directory.Delete(PathOf("timed"), recursive: true);
        static double Part(Match time, int group) => double.Parse(time.Groups[group].Value, CultureInfo.InvariantCulture);
        return times.Length > 0
            ? (elapsedS, Regex.Matches(times, @"(\d+)m([\d.]+)s").Sum(time => (60 * Part(time, 1)) + Part(time, 2)))
            : throw new InvalidOperationException("eas sim failed.");
    }

    private void Live(string? law)
    {
        using Process rig = Start("dotnet", [Tool, "rig", "paper-6"], quiet: true);
        try
        {
            string path = PathOf($"live-{law}");
            using Process flight = Start(
                "dotnet", [Tool, "run", "paper-6", "--port", rig.StandardOutput.ReadLine()!, "--yes", "--out", path, .. LawOption(law)]);
            flight.StandardOutput.ReadToEnd();
            var run = RunFolder.Open(path);
            RunSummary summary = run.ReadSummary();

            // The first and the last three periods have no force to act.
            LawForce[] forces = [.. run.ReadLawForces().Where(force => force.TimeS < summary.Experiment.DurationS - 0.35)];
            TelemetryRow[] rows =
            [
                .. run.ReadTelemetry()
                    .Where(row => law is not null && row.State == TelemetryRow.RunningState)
                    .Where(row => row.TimeS > summary.Experiment.ControlStartS + 0.25),
            ];
            Markdown.Row(
                law ?? "firmware", $"{summary.Outcome.Status} {summary.Outcome.Reason}",
                $"{SettlingS((summary.Outcome, summary.Metrics!)):F1}", $"{forces.Count(force => force.SentN is null)} of {forces.Length}",
                $"{rows.Count(row => row.NoteAge != RadioLaw.DelayPeriods)} of {rows.Length}");
        }
        finally
        {
            rig.Kill();
        }
    }

    private sealed class TrueExtremes(Experiment experiment) : MetricsSink(experiment)
    {
        private readonly double?[] gapsM = new double?[experiment.Links.Count];

        public double LeastGapM { get; private set; } = double.PositiveInfinity;

        public double FastestMS { get; private set; }

        public override void AddTruth(double timeS, ReadOnlySpan<double> positionsM)
        {
            base.AddTruth(timeS, positionsM);
            for (int link = 0; link < gapsM.Length; link++)
            {
                double gapM = positionsM[link + 1] - positionsM[link];
                LeastGapM = Math.Min(LeastGapM, gapM);
                FastestMS = Math.Max(FastestMS, Math.Abs(gapM - (gapsM[link] ?? gapM)) / Experiment.PeriodS);
                gapsM[link] = gapM;
            }
        }
    }
}
