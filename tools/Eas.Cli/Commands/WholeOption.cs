using System.Globalization;
using Eas.Files;

namespace Eas.Cli.Commands;

internal static class WholeOption
{
    /// <summary>A count from 1 up; null if the option was not given.</summary>
    public static int? Read(string name, string? text, int most) => text is null ? null : Read(name, text, 1, most);

    public static int Read(string name, string? text, int least, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most
            ? number
            : throw new InputException($"{name}: must be a whole number from {least} to {most}, not \"{text}\".");
}
