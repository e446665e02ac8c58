using System.Text.RegularExpressions;
using Eas.OwnLaws;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Cli.Tests.OwnLaws;

/// <summary>What a law sees, when its forces act, and what the examples do.</summary>
public sealed class LawFlightTests : IDisposable
{
    private const string Ramp = "def control(unit):\n    return [round(unit.time_s * 10) * 1e-5]\n";

    private readonly LawDesk desk = new();

    public void Dispose() => desk.Dispose();

    [SkippableTheory]
    [InlineData("paper.py")]
    [InlineData("paper.m")]
    public void ThePapersLawSettlesAsTheFirmwaresDoes(string example)
    {
        double SettlingS(string folder, params string[] options)
        {
            desk.Completes("paper-8", ["--duration", "40", "--out", desk.PathOf(folder), .. options]);
            RunSummary summary = RunFolder.Open(desk.PathOf(folder)).ReadSummary();
            return FormationFigures.Of(summary.Outcome, summary.Metrics!).SettlingS!.Value;
        }

        Assert.InRange(SettlingS("own", "--law", desk.Law(example, ExampleLaws.Text(example))) / SettlingS("firmware"), 0.9, 1.1);
    }

    [SkippableFact]
    public void TheBarrierKeepsItsLimitsOnTheTrueGapWhereThePapersLawDoesNot()
    {
        (double LeastM, double FastestMS) Fly(string example)
        {
            using var own = new LawDesk();
            own.Completes("paper-4", "--goal", "0.35", "--duration", "50", "--law", own.Law(example, ExampleLaws.Text(example)));
            double[] gaps = own.TrueGapsOfPair();
            Assert.InRange(gaps[^1], 0.345, 0.357);
            return (gaps.Min(), gaps.Zip(gaps.Skip(1), (before, after) => Math.Abs(after - before) / 0.1).Max());
        }

        Assert.True(Fly("barrier.py") is ( >= 0.345, <= 0.008));
        Assert.True(Fly("paper.py") is ( < 0.345, > 0.008));
    }

    [SkippableTheory]
    [InlineData("a.py", """
        calls = 0
        def control(unit):
            global calls
            calls += 1
            unit.memory["calls"] = unit.memory.get("calls", 0) + 1
            unit.log.update(calls=calls, kept=unit.memory["calls"], mass=unit.mass_kg, time=unit.time_s, number=unit.number)
            for link in unit.links:
                for name in ("side", "range_m", "gap_m", "gap_rate_m_s", "goal_m"):
                    unit.log[f"{name}{link.neighbor}"] = getattr(link, name)
            return [link.neighbor * unit.number * 1e-4 for link in unit.links]
        """)]
    [InlineData("a.m", """
        function [forces, unit] = control(unit)
          persistent calls
          calls = sum(calls) + 1;
          if ~isfield(unit.memory, 'calls'), unit.memory.calls = 0; end
          unit.memory.calls = unit.memory.calls + 1;
          unit.log = struct('calls', calls, 'kept', unit.memory.calls, 'mass', unit.mass_kg, 'time', unit.time_s, 'number', unit.number);
          for link = unit.links
            for name = {'side', 'range_m', 'gap_m', 'gap_rate_m_s', 'goal_m'}
              unit.log.(sprintf('%s%d', name{1}, link.neighbor)) = link.(name{1});
            end
          end
          forces = [unit.links.neighbor] * unit.number * 1e-4;
        end
        """)]
    public void EachUnitSeesItsOwnReportAndMemoryAlone(string name, string text)
    {
        desk.Completes("paper-6", "--law", desk.Law(name, text), "--duration", "7", "--plant-set", "radio_loss=0");

        var logged = desk.Run.ReadLawValues().ToDictionary(value => (value.TimeS, value.Unit, value.Name), value => value.Value);
        TelemetryRow[] rows = [.. desk.Run.ReadTelemetry().Where(row => row is { TimeS: >= 5, State: TelemetryRow.RunningState })];
        Assert.Equal(4 * 20, rows.Length);
        Assert.Equal(20 * ((3 * 5) + (4 * 5)), logged.Count);
        Assert.All(rows, row =>
        {
            double? Own(string key) => logged[(row.TimeS, row.Unit, key)];
            double? Seen(string key) => Own($"{key}{row.Neighbor}");
            double calls = Math.Round((row.TimeS - 4.9) * 10);
            Assert.Equal([calls, calls, 3.804, row.TimeS, row.Unit], [Own("calls"), Own("kept"), Own("mass"), Own("time"), Own("number")]);
            Assert.Equal(
                [row.Neighbor == 2 || row.Unit == 3 ? -1 : 1, row.RangeM, row.GapM, row.GapRateMS, row.GoalM],
                [Seen("side"), Seen("range_m"), Seen("gap_m"), Seen("gap_rate_m_s"), Seen("goal_m")]);
            Assert.Equal(row.TimeS < 5.3 ? 0 : row.Unit * row.Neighbor * 1e-4, row.ForceN, 2e-6);
        });
    }

    [SkippableFact]
    public void ASimulatedForceActsThreePeriodsAfterTheOneThatItAnswers()
    {
        desk.Completes(desk.Pair(), "--law", desk.Law("ramp.py", Ramp), "--plant-set", "radio_loss=0", "--waveform");

        Assert.All(Driven(), row => Assert.Equal((3, Math.Round(row.TimeS - 0.3, 1)), (row.NoteAge, Answered(row))));
        Assert.InRange(desk.TrueCurrents().First(sample => sample.Amps > 0.01).TimeS, 1.29, 1.32);
    }

    [SkippableFact]
    public void ALiveForceHasTheSameDelayAndTheRunReplays()
    {
        string law = desk.Law("ramp.py", Ramp);
        using var served = new ServedRig();
        (int code, _, string error) =
            Workspace.Eas("run", desk.Pair(), "--law", law, "--port", served.Port, "--yes", "--out", desk.PathOf("run"));

        // A busy machine may starve the law at any time. What has acted until then must still have had the delay.
        TelemetryRow[] acting = [.. desk.Run.ReadTelemetry().Where(row => row is { NoteAge: > 0, State: TelemetryRow.RunningState })];
        bool starved = desk.Run.ReadSummary().Outcome.Reason == "law-too-slow";
        Skip.If(starved && acting.All(row => row.NoteAge != 3), "The machine was too busy for one answer in time.");
        Assert.True(code == ExitCode.Success || starved, error);
        Assert.Equal(3, acting.Min(row => row.NoteAge));
        Assert.All(acting, row => Assert.Equal(row.TimeS - (row.NoteAge * 0.1), Answered(row), 6));
        Assert.Equal(ExitCode.Success, Workspace.Eas("replay", desk.Run.Path).Code);
    }

    [SkippableFact]
    public void ALostCommandHoldsTheLastForceBrieflyAndIsCounted()
    {
        // Unit 2 hears nothing for 0.8 s. Its reports of that time are fetched after the run.
        desk.Completes(
            desk.Pair(), "--law", desk.Law("ramp.py", Ramp), "--plant-set", "radio_loss=0", "--fault", "radio-silent:2@2+0.8",
            "--waveform");

        int[] ages =
        [
            .. Driven().Where(row => row.Unit == 2).Select(row => (row.TimeS, row.NoteAge))
                .Concat(desk.Run.ReadRecovered().Select(row => (row.TimeS, row.NoteAge))).Order().Select(row => row.NoteAge),
        ];
        Assert.Matches("^3+45670+3+$", string.Concat(ages));
        string cells = Regex.Replace(desk.Read("run/report.html"), @"(\s*</?t[dh][^>]*>)+", "|");
        Assert.Contains($"|2|26|4|{ages.Length}|{ages.Count(age => age != 3)}|4|{ages.Count(age => age == 0)}|", cells);
    }

    [SkippableTheory]
    [InlineData("paper.py")]
    [InlineData("paper.m")]
    public void ASeedGivesTheSameBytesAndALossyRunReplaysExactly(string example)
    {
        string[] options = ["--law", desk.Law(example, ExampleLaws.Text(example)), "--duration", "9", "--plant-set", "radio_loss=0.2"];
        desk.Completes("paper-6", options);
        desk.Completes("paper-6", [.. options, "--out", desk.PathOf("again")]);

        string[] files = ["telemetry.csv", "truth.csv", "law.csv", "law-log.csv", "events.csv"];
        Assert.All(files, file => Assert.Equal(desk.Read($"run/{file}"), desk.Read($"again/{file}")));
        Assert.Contains(desk.Run.ReadTelemetry(), row => row.NoteAge > 3);
        (int code, string output, _) = Workspace.Eas("replay", desk.Run.Path);
        Assert.True(code == ExitCode.Success && output.Contains("Exact"), output);

        File.WriteAllText(desk.PathOf("run/law.csv"), desk.Read("run/law.csv").Replace(",0.00", ",-0.00"));
        Assert.Equal(1, Workspace.Eas("replay", desk.Run.Path).Code);
    }

    // The ramp's force tells which period it answers.
    private static double Answered(TelemetryRow row) => Math.Round(row.ForceN * 1e4, 1);

    private TelemetryRow[] Driven()
    {
        TelemetryRow[] rows = [.. desk.Run.ReadTelemetry().Where(row => row is { TimeS: >= 1.3, State: TelemetryRow.RunningState })];
        Assert.NotEmpty(rows);
        return rows;
    }
}
