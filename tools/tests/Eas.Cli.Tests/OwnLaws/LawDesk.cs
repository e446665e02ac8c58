using System.Diagnostics;
using System.Globalization;
using Eas.Experiments;
using Eas.Files;
using Eas.OwnLaws;
using Eas.Runs;

namespace Eas.Cli.Tests.OwnLaws;

/// <summary>A scratch folder in which a test writes laws and flies them, with the real interpreters.</summary>
internal sealed class LawDesk : IDisposable
{
    public const int PatienceMs = 90_000;

    private readonly Workspace workspace = new();

    /// <summary>The folder that a flight writes, unless the test names another.</summary>
    public RunFolder Run => RunFolder.Open(PathOf("run"));

    public string PathOf(string name) => workspace.PathOf(name);

    public string Read(string name) => workspace.Read(name);

    /// <summary>Returns its path. Skips the test if its interpreter is missing, except in CI.</summary>
    public string Law(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        try
        {
            Interpreter.For(OwnLaw.At(PathOf(name)));
        }
        catch (InputException missing) when (Environment.GetEnvironmentVariable("CI") != "true")
        {
            throw new SkipException(missing.Message);
        }

        return PathOf(name);
    }

    /// <summary>A law that pushes gently, and from 1.5 s on first runs the statement, which is on line 4.</summary>
    /// <param name="language">"py" or "m".</param>
    public string LawThatLater(string language, string statement) => Law($"my law.{language}", language == "py"
        ? $"import os, sys, time\ndef control(unit):\n    if unit.time_s >= 1.5:\n        {statement}\n    return [0.001]\n"
        : $"function forces = control(unit)\n  forces = 0.001;\n  if unit.time_s >= 1.5\n    {statement}\n  end\nend\n");

    /// <summary>Returns the path of an experiment of two units, 4 s long, whose control starts at 1 s.</summary>
    public string Pair(string top = "", string tables = "")
    {
        File.WriteAllText(
            PathOf("pair.toml"),
            $"format = 1\nunits = [1, 2]\nduration_s = 4\ncontrol_start_s = 1\n{top}\n[[link]]\nstart_m = 0.40\ngoal_m = 0.45\n{tables}");
        return PathOf("pair.toml");
    }

    public (int Code, string Out, string Error) Sim(string experiment, params string[] options) =>
        Workspace.Eas(["sim", experiment, .. options, .. options.Contains("--out") ? [] : (string[])["--out", PathOf("run")]]);

    /// <summary>The same for a run that must complete. Returns what was printed.</summary>
    public string Completes(string experiment, params string[] options)
    {
        (int code, string output, string error) = Sim(experiment, options);
        Assert.True(code == ExitCode.Success, output + error);
        return output;
    }

    /// <summary>The real process, for a test that needs an environment or a keyboard of its own.</summary>
    public Process Start(string[] arguments, params (string Name, string Value)[] environment)
    {
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(dotnet, [Path.Combine(AppContext.BaseDirectory, "eas.dll"), .. arguments, "--out", PathOf("run")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, each => start.Environment[each.Name] = each.Value);
        return Process.Start(start)!;
    }

    /// <summary>From waveform.csv: each sample's time, and the largest true current of any coil.</summary>
    public IEnumerable<(double TimeS, double Amps)> TrueCurrents() => File.ReadLines(Run.PathOf(RunFolder.WaveformFile)).Skip(1)
        .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
        .Select(cells => (cells[0], cells.Skip(1).Max(Math.Abs)));

    public double[] TrueGapsOfPair() => [.. Run.ReadTruth([1, 2]).Select(row => row.PositionsM[1] - row.PositionsM[0])];

    public void Dispose() => workspace.Dispose();
}
