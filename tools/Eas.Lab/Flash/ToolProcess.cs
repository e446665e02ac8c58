using System.ComponentModel;
using System.Text;
using CliWrap;
using CliWrap.Buffered;

namespace Eas.Flash;

/// <summary>Runs a tool as a child process. Cancelling ends the child.</summary>
public static class ToolProcess
{
    private const int NotStarted = -1;

    public static ToolResult Run(ToolCall call, CancellationToken stop)
    {
        try
        {
            BufferedCommandResult result = Cli.Wrap(call.Program)
                .WithArguments(call.Arguments)
                .WithValidation(CommandResultValidation.None)
                .ExecuteBufferedAsync(Encoding.UTF8, stop)
                .GetAwaiter()
                .GetResult();
            return new ToolResult(result.ExitCode, result.StandardOutput + result.StandardError);
        }
        catch (Win32Exception error)
        {
            return new ToolResult(NotStarted, $"{call.Program} could not be started: {error.GetBaseException().Message}");
        }
    }
}
