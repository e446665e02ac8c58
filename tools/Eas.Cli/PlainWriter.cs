using System.Text;
using Eas.Runs;

namespace Eas.Cli;

/// <summary>Shows control characters in place of passing them on, so that no name in a file can command the terminal.</summary>
/// <param name="mayFail">For errors: if they cannot be written, there is nowhere left to say so, and the exit code must do.</param>
internal sealed class PlainWriter(TextWriter inner, bool mayFail = false) : TextWriter
{
    /// <summary>The width to which sentences are wrapped; null for none. Paths and commands stay on one line, to be copied.</summary>
    public Func<int>? Width { get; init; }

    public override Encoding Encoding => inner.Encoding;

    public static string Plain(string text) => text.Any(IsCommand)
        ? string.Concat(text.Select(character => IsCommand(character) ? $"\\u{(int)character:X4}" : character.ToString()))
        : text;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => Pass(inner.Write, value);

    public override void WriteLine(string? value) =>
        Pass(inner.WriteLine, Width is not null && value is [not ' ', .., '.'] ? Words.Wrap(value, Width()) : value);

    public override void Flush() => inner.Flush();

    private void Pass(Action<string> write, string? text)
    {
        try
        {
            write(Plain(text ?? ""));
        }
        catch (Exception error) when (mayFail && RunFolder.IsWriteFailure(error))
        {
            // The command goes on, or ends with its own exit code.
        }
    }

    private static bool IsCommand(char character) => char.IsControl(character) && character is not ('\n' or '\r' or '\t');
}
