using System.Text.RegularExpressions;

namespace Eas.Flash;

/// <summary>Which versions of nanoff can flash a unit.</summary>
internal static partial class NanoffVersion
{
    private static readonly Version Pinned = new(2, 5, 162);
    private static readonly Version Oldest = new(2, 5, 157);

    // The packet that stores a file changed after nanoff 2.5.157, and at some build of runtime 1.17.0 before the pinned one.
    private static readonly Version FirstRuntimeInDoubt = new(1, 17, 0, 0);

    /// <summary>The sentence that ends all advice on nanoff.</summary>
    public static string Cure => Install(Pinned);

    /// <summary>The version in the output of nanoff --version, or null.</summary>
    public static Version? Read(string output) => Version.TryParse(Numbers().Match(output).Value, out Version? version) ? version : null;

    /// <summary>Why this nanoff cannot flash a unit, or null.</summary>
    /// <param name="runtime">The unit's runtime, if it is known.</param>
    public static string? Objection(Version? nanoff, Version? runtime) =>
        nanoff is null ? $"nanoff did not say its version. {Cure}"
        : nanoff < Oldest || nanoff.Major != Oldest.Major ? $"This is nanoff {nanoff}, and eas needs {Oldest} to {Oldest.Major}.x. {Cure}"
        : runtime is null ? null
        : nanoff == Oldest && runtime >= Runtime.Pinned ? $"nanoff {nanoff} cannot store the settings on runtime {runtime}. {Cure}"
        : nanoff > Oldest && runtime < FirstRuntimeInDoubt
            ? $"nanoff {nanoff} cannot store the settings on runtime {runtime}. Use runtime {Runtime.Pinned}, or an older nanoff. "
                + Install(Oldest)
        : null;

    /// <remarks>nanoff is built for .NET 8, and rolling forward lets it run on a computer that has only .NET 10.</remarks>
    private static string Install(Version version) =>
        $"Run: dotnet tool install -g nanoff --version {version} --allow-downgrade --allow-roll-forward";

    [GeneratedRegex(@"\d+\.\d+\.\d+")]
    private static partial Regex Numbers();
}
