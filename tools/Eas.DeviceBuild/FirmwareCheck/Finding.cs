namespace Eas.FirmwareCheck;

/// <summary>One breach of a rule.</summary>
/// <param name="Member">The type, field or method, with its namespace.</param>
/// <param name="Cause">What is wrong, and what to write instead.</param>
/// <param name="Source">The file and line, where the breach is an instruction.</param>
public sealed record Finding(Rule Rule, string Member, string Cause, string? Source = null)
{
    public override string ToString() => $"{Member}: {Rule}: {Cause}" + (Source is null ? "" : $" ({Source})");
}
