using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using System.Text;

namespace Eas.OwnLaws;

/// <summary>
/// A pipe to a law and one back, which any language can open by name and only this user can reach. They leave the law's console free.
/// </summary>
internal sealed class PrivatePipes : IDisposable
{
    private const int BufferBytes = 1 << 16;
    private const uint OwnerOnly = 0b110_000_000;

    private readonly Stream requests;
    private readonly Stream answers;

    /// <param name="folder">A new one that only this user can enter.</param>
    public PrivatePipes(string folder)
    {
        (RequestPath, requests) = OperatingSystem.IsWindows() ? Named(PipeDirection.Out) : Fifo(Path.Combine(folder, "requests"));
        (AnswerPath, answers) = OperatingSystem.IsWindows() ? Named(PipeDirection.In) : Fifo(Path.Combine(folder, "answers"));
    }

    public string RequestPath { get; }

    public string AnswerPath { get; }

    /// <summary>Call it only once the law has spoken, since it has then opened both pipes.</summary>
    public void Write(string text)
    {
        try
        {
            requests.Write(Encoding.ASCII.GetBytes(text));
        }
        catch (IOException)
        {
            // The law has ended, which the end of its answers shows.
        }
    }

    /// <summary>Waits for each of the law's lines, until <see cref="End"/>.</summary>
    public IEnumerable<string> Lines()
    {
        (requests as NamedPipeServerStream)?.WaitForConnection();
        (answers as NamedPipeServerStream)?.WaitForConnection();
        using var reader = new StreamReader(answers, Encoding.UTF8, false, leaveOpen: true);
        while (reader.ReadLine() is { } line && !line.EndsWith('\0'))
        {
            yield return line;
        }
    }

    /// <summary>Call it when the law's process has ended. All that it wrote is still read.</summary>
    public void End()
    {
        if (answers is not NamedPipeServerStream named)
        {
            answers.Write("\0\n"u8);
        }
        else if (!named.IsConnected)
        {
            Dispose();
        }
    }

    /// <summary>Tells the law that the run is over.</summary>
    public void CloseRequests() => requests.Dispose();

    public void Dispose()
    {
        requests.Dispose();
        answers.Dispose();
    }

    // Opened for both directions, which does not wait for a law that may never start.
    private static (string, Stream) Fifo(string path) => MakeFifo(Encoding.UTF8.GetBytes($"{path}\0"), OwnerOnly) == 0
        ? (path, new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0))
        : throw new IOException($"{path}: no pipe can be made there. {Marshal.GetLastPInvokeErrorMessage()}.");

    [SupportedOSPlatform("windows")]
    private static (string, Stream) Named(PipeDirection direction)
    {
        string name = $"eas-law-{Guid.NewGuid():N}";
        using var user = WindowsIdentity.GetCurrent();
        var security = new PipeSecurity();
        security.AddAccessRule(new(user.User!, PipeAccessRights.FullControl, AccessControlType.Allow));
        security.AddAccessRule(
            new(new SecurityIdentifier(WellKnownSidType.NetworkSid, null), PipeAccessRights.FullControl, AccessControlType.Deny));
        return ($@"\\.\pipe\{name}", NamedPipeServerStreamAcl.Create(
            name, direction, 1, PipeTransmissionMode.Byte, PipeOptions.None, BufferBytes, BufferBytes, security));
    }

    [DllImport("libc", EntryPoint = "mkfifo", SetLastError = true)]
    private static extern int MakeFifo(byte[] path, uint mode);
}
