using System.Runtime.InteropServices;
using System.Text;
using Eas.Ground;

namespace Eas.Simulator;

/// <summary>A raw pseudo-terminal on Linux or macOS. It keeps the client's side open too, so a client's leaving is no hang-up.</summary>
public sealed class PseudoTerminal : IRigLine
{
    private const short Readable = 1;
    private const int WaitMilliseconds = 100;
    private const int AbandonedAfterWaits = 3;

    // O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC
    private static readonly int OpenFlags = OperatingSystem.IsMacOS() ? 0x2 | 0x20000 | 0x4 | 0x1000000 : 0x2 | 0x100 | 0x800 | 0x80000;

    // TIOCNXCL
    private static readonly nuint EndExclusiveUse = OperatingSystem.IsMacOS() ? 0x2000740Eu : 0x540Du;

    // Linux's B1200 to B921600, in the order of the standard rates. macOS and newer C libraries give the rate itself.
    private static readonly uint[] SpeedCodes = [9, 11, 12, 13, 14, 15, 0x1001, 0x1002, 0x1003, 0x1004, 0x1007];

    private readonly int rigSide;
    private readonly int clientSide;
    private int quietWaits;

    public PseudoTerminal()
    {
        byte[] path = new byte[128];
        rigSide = Check(posix_openpt(OpenFlags));
        Check(grantpt(rigSide));
        Check(unlockpt(rigSide));
        Check(-Math.Abs(ptsname_r(rigSide, path, (nuint)path.Length)));
        Name = Encoding.UTF8.GetString(path).TrimEnd('\0');
        clientSide = Check(open(path, OpenFlags));

        // Larger than any system's struct termios, whose layout is left to the C library.
        byte[] termios = new byte[256];
        Check(tcgetattr(clientSide, termios));
        cfmakeraw(termios);

        // 50 baud, which no radio has, marks a rate that no client has chosen.
        _ = cfsetspeed(termios, 50);
        Check(tcsetattr(clientSide, 0, termios));
    }

    public string Name { get; }

    public int? Baud
    {
        get
        {
            byte[] termios = new byte[256];
            uint speed = tcgetattr(clientSide, termios) == 0 ? cfgetospeed(termios) : 0;
            return Array.IndexOf(SpeedCodes, speed) is >= 0 and int code ? SerialRates.Standard[code]
                : speed >= SerialRates.Standard[0] && speed >> 4 != 0x100 ? (int)speed
                : null;
        }
    }

    public int Read(byte[] buffer)
    {
        var request = new PollRequest { Descriptor = rigSide, Events = Readable };
        int count = poll(ref request, 1, WaitMilliseconds) > 0 ? (int)Math.Max(0, read(rigSide, buffer, (nuint)buffer.Length)) : 0;
        quietWaits = count > 0 ? 0 : Math.Min(quietWaits + 1, AbandonedAfterWaits);
        if (quietWaits == AbandonedAfterWaits)
        {
            // A client that was killed leaves its exclusive claim behind, which would lock out the next one.
            _ = ioctl(clientSide, EndExclusiveUse);
        }

        return count;
    }

    public void Write(byte[] bytes, int count) => _ = write(rigSide, bytes, (nuint)count);

    public void Dispose()
    {
        _ = close(clientSide);
        _ = close(rigSide);
    }

    private static int Check(int result) => result >= 0
        ? result
        : throw new IOException($"No pseudo-terminal could be made: {Marshal.GetLastPInvokeErrorMessage()}. Try eas rig --tcp.");

    [DllImport("libc", SetLastError = true)]
    private static extern int posix_openpt(int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int grantpt(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern int unlockpt(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern int ptsname_r(int descriptor, [Out] byte[] path, nuint length);

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcgetattr(int descriptor, [Out] byte[] termios);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcsetattr(int descriptor, int when, byte[] termios);

    [DllImport("libc")]
    private static extern void cfmakeraw([In, Out] byte[] termios);

    [DllImport("libc")]
    private static extern int cfsetspeed([In, Out] byte[] termios, nuint speed);

    [DllImport("libc")]
    private static extern uint cfgetospeed(byte[] termios);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport("libc")]
    private static extern nint read(int descriptor, [Out] byte[] buffer, nuint count);

    [DllImport("libc")]
    private static extern nint write(int descriptor, byte[] bytes, nuint count);

    [DllImport("libc")]
    private static extern int ioctl(int descriptor, nuint request);

    [DllImport("libc")]
    private static extern int close(int descriptor);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Happened;
    }
}
