using System.Text.RegularExpressions;
using Eas.Experiments;
using Eas.Files;

namespace Eas.OwnLaws;

/// <summary>A program that runs a law's file, and the script in it that speaks to eas. A new language is one more row.</summary>
public sealed class Interpreter
{
    private const string StartHost = "addpath(getenv('EAS_LAW_FOLDER')); eas_host";

    private static readonly Language[] Languages =
    [
        new(".py", "Python 3", "EAS_PYTHON", OperatingSystem.IsWindows() ? ["py", "python", "python3"] : ["python3"], "eas_law.py",
            Definition: @"^\s*def\s+control\b", Debugger: @"^[^#]*\b(breakpoint\s*\(|set_trace\s*\(|debugpy\b)",
            (_, host) => ["-u", "-B", host]),
        new(".m", "Octave or MATLAB", "EAS_MATLAB", ["octave-cli", "octave", "matlab"], "eas_host.m",
            Definition: @"^\s*function\b", Debugger: @"^[^%#]*\b(keyboard|dbstop)\b",
            (program, _) => Path.GetFileName(program).StartsWith("matlab", StringComparison.OrdinalIgnoreCase)
                ? [.. OperatingSystem.IsWindows() ? (string[])["-wait"] : [], "-nodesktop", "-nosplash", "-r", $"{StartHost}; exit"]
                : ["--quiet", "--no-history", "--no-window-system", "--eval", StartHost])
        {
            PrintedPlace = new(@"^\s+eas_law_\d\S* at line (\d+)"),
        },
    ];

    private readonly Language language;
    private readonly string[] lines;

    private Interpreter(Language language, string program, string source) =>
        (this.language, Program, lines) = (language, program, source.Split('\n'));

    public string Program { get; }

    /// <summary>Whether the law's text calls a debugger, in which its user may sit for any time.</summary>
    public bool CallsDebugger => LineOf(language.Debugger) > 0;

    /// <summary>Where the law's function begins, for an error that has no line of its own; 0 if that cannot be told.</summary>
    internal int DefinitionLine => LineOf(language.Definition);

    internal string HostFile => language.Host;

    /// <summary>For a host that cannot catch a signal: finds the law's line in the call stack that is printed when it is ended.</summary>
    internal Regex? PrintedPlace => language.PrintedPlace;

    /// <summary>Runs nothing.</summary>
    /// <exception cref="InputException">The law's file cannot be read, is of no known language, or its interpreter is missing.</exception>
    public static Interpreter For(OwnLaw law)
    {
        Language language = Array.Find(Languages, each => each.Extension == law.Extension) ?? throw new InputException(
            $"{law.File}: a law's file must end in {string.Join(" or ", Languages.Select(each => $"{each.Extension} ({each.Name})"))}.");
        string source = law.Loaded().Source!;
        string? chosen = Environment.GetEnvironmentVariable(language.Variable) is { Length: > 0 } set ? set : null;
        string[] names = chosen is null ? language.Programs : [chosen];
        return names.Select(Find).FirstOrDefault(found => found is not null) is { } program
            ? new Interpreter(language, program, source)
            : throw new InputException($"{law.Name} needs {language.Name}, but " + (chosen is null
                ? $"there is no {string.Join(" or ", names)} on the PATH. Install it, or set {language.Variable} to the program."
                : $"{language.Variable} names {chosen}, and there is no such program."));
    }

    /// <summary>The experiment with its law read, if it flies one. Call it before anything is made or armed.</summary>
    /// <exception cref="InputException">As <see cref="For"/>.</exception>
    public static Experiment Ready(Experiment experiment)
    {
        if (experiment.Controller != ControllerKind.Own)
        {
            return experiment;
        }

        _ = For(experiment.RequireLaw());
        return experiment with { Law = experiment.RequireLaw().Loaded() };
    }

    internal string[] Arguments(string hostPath) => language.Arguments(Program, hostPath);

    private static string? Find(string name)
    {
        string[] folders = Path.GetFileName(name) != name
            ? [""]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string file = OperatingSystem.IsWindows() && !Path.HasExtension(name) ? $"{name}.exe" : name;
        return folders.Select(folder => Path.GetFullPath(Path.Combine(folder, file))).FirstOrDefault(File.Exists);
    }

    private int LineOf(string pattern) => Array.FindIndex(lines, new Regex(pattern).IsMatch) + 1;

    /// <param name="Variable">The environment variable that chooses another program.</param>
    /// <param name="Programs">Best first.</param>
    /// <param name="Arguments">From the program's path and the host's.</param>
    private sealed record Language(
        string Extension, string Name, string Variable, string[] Programs, string Host, string Definition, string Debugger,
        Func<string, string, string[]> Arguments)
    {
        public Regex? PrintedPlace { get; init; }
    }
}
