namespace Eas.Flash;

/// <summary>A program and its arguments, which reach it as a list and never through a shell.</summary>
public sealed record ToolCall(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>The line that a user would type: for PowerShell on Windows, for a POSIX shell elsewhere.</summary>
    public string ToShellLine(bool windows)
    {
        string program = Quote(Program, windows);
        // PowerShell takes a quoted word for a string unless it follows the call operator.
        string start = windows && program != Program ? $"& {program}" : program;
        return string.Join(' ', [start, .. Arguments.Select(argument => Quote(argument, windows))]);
    }

    private static string Quote(string word, bool windows)
    {
        // PowerShell splits a bare -name:value or -name.value.
        string plain = !windows ? "-_./:=" : word.StartsWith('-') ? "-" : @"-_./:\";
        if (word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || plain.Contains(letter)))
        {
            return word;
        }

        // Typographic single quotes end a PowerShell string too.
        return windows
            ? $"'{string.Concat(word.Select(letter => new string(letter, letter is '\'' or (>= '\u2018' and <= '\u201B') ? 2 : 1)))}'"
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }
}
