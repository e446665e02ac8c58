using System.Globalization;
using Eas.Files;

namespace Eas.Cli.Commands;

internal static class WholeOption
{
    /// <summary>A count from 1 up; null if the option was not given.</summary>
    public static int? Read(string name, string? text, int most) =>
        text is null ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= 1 && count <= most ? count
        : throw new InputException($"{name}: must be a whole number from 1 to {most}, not \"{text}\".");
}
