using System.Security.Cryptography;
using System.Text;
using Eas.Files;

namespace Eas.Radios;

/// <summary>
/// Keeps a second eas off a port, by a lock on an empty file that the system drops when its holder dies. The port's own
/// exclusive mode binds neither root nor a network port, and merely opening a port in use discards a flight's reports.
/// </summary>
internal static class PortClaim
{
    // EWOULDBLOCK, and Windows' sharing violation.
    private static readonly int Locked = OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Null where no lock can be made, as on a full disk: that must not keep a lab from its radio.</summary>
    /// <exception cref="InputException">Another eas holds the port.</exception>
    public static IDisposable? Take(string port)
    {
        try
        {
            string device = OperatingSystem.IsWindows() || !File.Exists(port)
                ? port.ToUpperInvariant()
                : File.ResolveLinkTarget(Path.GetFullPath(port), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(port);
            string name = $"eas-port-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(device)), 0, 8)}.lock";
            return new FileStream(
                Path.Combine(Path.GetTempPath(), name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0,
                FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (error.HResult == Locked)
        {
            throw new InputException($"--port {port}: the rig is busy. Another eas is using this port. Wait for it, or end it.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
