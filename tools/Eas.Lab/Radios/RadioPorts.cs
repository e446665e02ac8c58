using System.Globalization;
using System.IO.Ports;
using System.Net;
using System.Net.Sockets;
using Eas.Files;
using Eas.Radios;

namespace Eas.Ground;

/// <summary>Lists ports, and opens one by its name: a serial port, or the loopback TCP port of a virtual rig.</summary>
public static class RadioPorts
{
    public const string TcpPrefix = "tcp://127.0.0.1:";

    private const int WriteTimeoutMilliseconds = 2000;

    // EBUSY, on Linux and macOS alike.
    private const int Busy = 16;

    /// <summary>Asks the system, and opens none of them.</summary>
    public static IReadOnlyList<string> Names() => [.. SerialPort.GetPortNames().Distinct().Order(StringComparer.Ordinal)];

    /// <exception cref="InputException">The port is missing, busy, forbidden or no serial port.</exception>
    public static LivePort Open(string name, int baud)
    {
        IDisposable? claim = PortClaim.Take(name);
        try
        {
            LivePort port = name.Contains("://") ? OpenTcp(name) : OpenSerial(name, baud);
            port.Claim = claim;
            return port;
        }
        catch
        {
            claim?.Dispose();
            throw;
        }
    }

    private static LivePort OpenSerial(string name, int baud)
    {
        if (OperatingSystem.IsWindows() ? !Names().Contains(name, StringComparer.OrdinalIgnoreCase) : !Path.Exists(name))
        {
            throw new InputException($"--port {name}: there is no such port. Plug the radio in; eas status lists the ports.");
        }

        // The second stop bit is for Series 1 modules, whose 115,200 baud is 3.5 % slow.
        var port = new SerialPort(name, baud, Parity.None, 8, StopBits.Two) { WriteTimeout = WriteTimeoutMilliseconds };
        try
        {
            port.Open();
            port.DiscardInBuffer();
            return new LivePort(name, port.BaseStream, rate => port.BaudRate = rate);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            port.Dispose();
            throw new InputException($"--port {name}: {WhyNot(error)}", error);
        }
    }

    // Windows calls a busy port forbidden. Elsewhere every failure to open is, with the system's error inside.
    private static string WhyNot(Exception error) => error switch
    {
        UnauthorizedAccessException when OperatingSystem.IsWindows() || error.InnerException?.HResult == Busy =>
            "another program has it open. Close XCTU, a serial monitor or the other eas.",
        UnauthorizedAccessException { InnerException: null or UnauthorizedAccessException or { HResult: 1 or 13 } } =>
            "you may not open it. On Linux, join the port's group (sudo usermod -aG dialout $USER) and log in again.",
        _ => $"it does not work as a serial port ({error.GetBaseException().Message.TrimEnd('.')}). eas status lists the ports.",
    };

    private static LivePort OpenTcp(string name)
    {
        if (!name.StartsWith(TcpPrefix, StringComparison.Ordinal)
            || !ushort.TryParse(name.AsSpan(TcpPrefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out ushort number))
        {
            throw new InputException($"--port {name}: a network port must be {TcpPrefix}N, on this computer, as eas rig prints it.");
        }

        var client = new TcpClient(AddressFamily.InterNetwork) { NoDelay = true, SendTimeout = WriteTimeoutMilliseconds };
        try
        {
            client.Connect(IPAddress.Loopback, number);
            return new LivePort(name, client.GetStream());
        }
        catch (SocketException error)
        {
            client.Dispose();
            throw new InputException($"--port {name}: nothing listens there. Start eas rig, and give the name that it prints.", error);
        }
    }
}
