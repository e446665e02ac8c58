namespace Eas.Flash;

/// <summary>One call of a tool, and how to tell whether it worked.</summary>
/// <param name="Advice">What to do if the tool fails.</param>
public sealed record FlashStep(string Title, ToolCall Call, string Advice)
{
    /// <summary>Reads the output of a call that exited with 0. Gives what is wrong and what to do, or null.</summary>
    public Func<string, string?> Objection { get; init; } = _ => null;

    /// <summary>More than one where the board may still be starting. Only a call that exits with an error is repeated.</summary>
    public int Attempts { get; init; } = 1;
}
