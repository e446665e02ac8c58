using System.Text;

namespace Eas.Cli;

/// <summary>Shows control characters in place of passing them on, so that no name in a file can command the terminal.</summary>
internal sealed class PlainWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public static string Plain(string text) => text.Any(IsCommand)
        ? string.Concat(text.Select(character => IsCommand(character) ? $"\\u{(int)character:X4}" : character.ToString()))
        : text;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => inner.Write(Plain(value ?? ""));

    public override void WriteLine(string? value) => inner.WriteLine(Plain(value ?? ""));

    public override void Flush() => inner.Flush();

    private static bool IsCommand(char character) => char.IsControl(character) && character is not ('\n' or '\r' or '\t');
}
