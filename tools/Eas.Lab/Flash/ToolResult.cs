namespace Eas.Flash;

/// <param name="Output">Standard output, then standard error.</param>
public sealed record ToolResult(int ExitCode, string Output);
