using System.Globalization;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.OwnLaws;

/// <summary>The protocol between eas and a law, as docs/developer/law-protocol.md has it. It trusts no answer.</summary>
internal sealed class LawDialogue(OwnLaw law, Interpreter interpreter, Action<string>? print) : IDisposable
{
    private readonly LawProcess process = new(law, interpreter, print);
    private readonly HashSet<string> names = [];
    private List<(string, double)> logged = [];

    /// <summary>A call's request. A report from an earlier period is carried forward at its rate.</summary>
    /// <param name="rows">The unit's newest report, left to right.</param>
    public static string Request(double timeS, double massKg, bool heard, IReadOnlyList<TelemetryRow> rows, Func<int, int> sideOf) =>
        Invariant($"unit {rows[0].Unit} {timeS:F1} {massKg:0.######} {(heard ? 1 : 0)}") + string.Concat(rows.Select(row =>
            Invariant($" {row.Neighbor} {sideOf(row.Neighbor)} {row.RangeM:F6} {row.GapM + (row.GapRateMS * (timeS - row.TimeS)):F6}")
            + Invariant($" {row.GapRateMS:F6} {row.GoalM:F6}")));

    /// <summary>Returns whether the law has loaded in time.</summary>
    /// <exception cref="LawException">It failed.</exception>
    public bool Load(Experiment experiment, TimeSpan patience, CancellationToken cancel)
    {
        if (Await("hello", patience, cancel) is null)
        {
            return false;
        }

        Gains gains = experiment.Gains;
        (string Name, double Value)[] paper =
        [
            ("alpha_per_s2", gains.Alpha), ("beta_s", gains.Beta), ("rho_per_s2", gains.Rho), ("integrator_min_m", gains.IntegratorMinM),
            ("integrator_max_m", gains.IntegratorMaxM),
        ];
        Send(
        [
            .. paper.Select(gain => Invariant($"gain {gain.Name} {gain.Value}")),
            .. law.Parameters.Select(parameter => Invariant($"parameter {parameter.Key} {parameter.Value}")),
            $"load {string.Join(' ', experiment.Units)}",
        ]);
        return Await("ready", patience, cancel) is not null;
    }

    public void Send(IEnumerable<string> requests) => process.Send(requests);

    /// <summary>The answer to the oldest open request; null if it does not come in time.</summary>
    /// <exception cref="LawException">The law failed, or its forces cannot be used.</exception>
    public LawAnswer? Answer(int links, TimeSpan patience, CancellationToken cancel)
    {
        if (Await("forces", patience, cancel)?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [string line, .. var words])
        {
            return null;
        }

        double[] forces = Array.ConvertAll(words, Number);
        if (forces.Length != links)
        {
            throw Failure(line, $"control returned {Count(forces.Length, "force")}, but the unit has {Count(links, "link")}");
        }

        if (Array.FindIndex(forces, force => !double.IsFinite(force)) is >= 0 and int odd)
        {
            throw Failure(line, $"control returned {(double.IsNaN(forces[odd]) ? "NaN" : "an infinite number")} as a force");
        }

        (LawAnswer answer, logged) = (new LawAnswer(forces, logged), []);
        return answer;
    }

    /// <summary>Interrupts a law that hangs, and waits a moment for the line at which it stands. It is of no more use then.</summary>
    public string Locate() => Place(process.Locate() ?? "0");

    public void Dispose() => process.Dispose();

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static double Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : word.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity : double.NaN;

    // The rest of the line that starts with the word.
    private string? Await(string word, TimeSpan patience, CancellationToken cancel)
    {
        while (process.NextLine(patience, cancel) is { } said)
        {
            switch (said.Split(' ', 3))
            {
                case [string first, ..] when first == word:
                    return said[word.Length..];
                case ["log", string value, string name]:
                    Log(name.Trim(), Number(value));
                    break;
                case ["error", string line, string message]:
                    throw Failure(line, message);
                case ["at", _]:
                    // Ctrl-C reaches the law too.
                    break;
                default:
                    throw Failure("0", $"its host said \"{said[..Math.Min(said.Length, 60)]}\" where {word} was due");
            }
        }

        return process.HasEnded
            ? throw Failure("0", $"{Path.GetFileName(interpreter.Program)} ended with exit code {process.ExitCode}")
            : null;
    }

    private void Log(string name, double value)
    {
        names.Add(name);
        logged.Add((name, value));
        if (names.Count > LawValue.MostNames || logged.Count > LawValue.MostNames || name.Length is 0 or > 60)
        {
            throw Failure("0", $"a law can log under at most {LawValue.MostNames} names, each of 1 to 60 characters");
        }
    }

    private LawException Failure(string line, string message) =>
        new($"{Place(line)}: {message[..Math.Min(message.Length, 500)].TrimEnd('.', ' ')}.");

    private string Place(string line) =>
        (int.TryParse(line, CultureInfo.InvariantCulture, out int number) && number > 0, interpreter.DefinitionLine) switch
        {
            (true, _) => $"{law.Name}, line {number}",
            (_, > 0 and int start) => $"{law.Name}, in the function at line {start}",
            _ => law.Name,
        };
}
