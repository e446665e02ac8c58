using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Eas.Files;

namespace Eas.Experiments;

/// <summary>A control law of the user's own: a file that runs on the PC, and the numbers that the experiment gives it.</summary>
public sealed partial record OwnLaw
{
    public const string ParametersTable = "parameters";

    private const int MaxBytes = 1 << 20;
    private const int MostParameters = 100;

    private static readonly NumberRange ParameterRange = new(-1e15, 1e15);

    /// <summary>A full path. In what eas stores, it is the name of the copy in the same folder.</summary>
    public required string File { get; init; }

    /// <summary>The file's name as the user gave it.</summary>
    public required string Name { get; init; }

    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    /// <summary>Null until it is <see cref="Loaded"/>. Runs fly this text, so an edit cannot change a series halfway.</summary>
    [JsonIgnore]
    public string? Source { get; init; }

    [JsonIgnore]
    public string Extension => Path.GetExtension(File).ToLowerInvariant();

    /// <param name="folder">What a relative path starts from; empty for the current one.</param>
    public static OwnLaw At(string path, string folder = "") => string.IsNullOrWhiteSpace(path) || path.Any(char.IsControl)
        ? throw new InputException("The name of the law's file is empty, or holds a control character. In TOML, write / for \\.")
        : new() { File = Path.GetFullPath(Path.Combine(folder, path)), Name = Path.GetFileName(path) };

    /// <summary>Reads the file, unless that has been done. It runs nothing.</summary>
    /// <exception cref="InputException">It cannot be read, or it does not name one of the parameters.</exception>
    public OwnLaw Loaded()
    {
        string source = Source ?? TextFile.Read(File, MaxBytes);
        return Parameters.Keys.FirstOrDefault(name => !MayRead(source, name)) is { } unused
            ? throw new InputException(
                $"{ParametersTable}.{unused}: {Name} never names it as a parameter, so it would change nothing. Check its spelling in "
                + "both places. If the law does read it, name it in a comment.")
            : this with { Source = source };
    }

    /// <summary>This law as a folder keeps it: under the name of its copy there.</summary>
    /// <param name="number">From 1, for a folder that holds several.</param>
    public OwnLaw AsCopy(int number = 1) => Loaded() with { File = $"law-copy{(number > 1 ? $"-{number}" : "")}{Extension}" };

    /// <summary>Null if the experiment's file names no law.</summary>
    internal static OwnLaw? Read(TomlSection file, string fileName)
    {
        TomlSection table = file.TableOrEmpty(ParametersTable);
        if (!file.Has("law"))
        {
            return file.Has(ParametersTable)
                ? throw file.Error(ParametersTable, "are for a law of your own. Name it above the first table: law = \"mine.py\"")
                : null;
        }

        if (table.Keys.FirstOrDefault(key => Word().Match(key).Value != key || key.Length is 0 or > 40) is { } odd)
        {
            throw table.Error(odd, "a name must start with a letter, and have at most 40 letters, digits and underscores.");
        }

        return table.Keys.Count > MostParameters
            ? throw file.Error(ParametersTable, $"there can be at most {MostParameters}.")
            : At(file.Text("law"), Path.GetDirectoryName(fileName) ?? "") with
            {
                Parameters = table.Keys.ToDictionary(key => key, key => table.Number(key, ParameterRange)),
            };
    }

    // A key, a field or a comment counts. A variable of that name does not, unless the parameters are unpacked into arguments.
    private static bool MayRead(string source, string name) => Regex.IsMatch(
        source, Unpacking().IsMatch(source) ? $@"\b{Regex.Escape(name)}\b" : $@"([""'.]|[#%].*\b){Regex.Escape(name)}\b");

    [GeneratedRegex(@"\*\*[\w.]*parameters")]
    private static partial Regex Unpacking();

    [GeneratedRegex("[A-Za-z][A-Za-z0-9_]*")]
    private static partial Regex Word();
}
