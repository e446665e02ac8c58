using System.CommandLine;
using Eas.Experiments;

namespace Eas.Cli.Commands;

/// <summary><c>--tones</c>, for experiments and for the amplifier test.</summary>
internal static class ToneOption
{
    public static Option<string> Create() => new("--tones")
    {
        Description = "The tones' shape. Flat tops give more force than sines at the same peak current, and as much more heat.",
        HelpName = string.Join('|', ToneNames.All),
    };

    /// <summary>Null if it was not given.</summary>
    public static Tones? Read(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } name ? ToneNames.Parse(name) : null;
}
