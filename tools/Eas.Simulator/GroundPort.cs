using Eas.Ground;
using Eas.VirtualBoard;
using Firmware.Core.Radio;

namespace Eas.Simulator;

/// <summary>The ground's serial port in a <see cref="Rig"/>. Waiting on it is what makes virtual time pass.</summary>
public sealed class GroundPort : IAdapterPort
{
    private readonly Rig rig;
    private readonly Queue<(long EndsAt, byte[] Bytes)> arriving = new();
    private int readOfFirst;
    private long sendingUntil;

    internal GroundPort(Rig rig, ApiMode mode, long characterTime)
    {
        this.rig = rig;
        Radio = rig.Ether.AddRadio(XBee.GroundAddress, mode, characterTime, (endsAt, bytes) => arriving.Enqueue((endsAt, bytes)));
        Plugged = Radio;
        UsualBaud = Radio.Settings.Baud;
    }

    /// <summary>The ground's radio.</summary>
    public VirtualXBee Radio { get; }

    /// <summary>The radio on the USB adapter.</summary>
    public VirtualXBee Plugged { get; private set; }

    public long NowMicroseconds => rig.Now / Nanoseconds.Microsecond;

    public bool IsRealTime => false;

    /// <summary>The rate of the rig's board file.</summary>
    internal int UsualBaud { get; }

    /// <summary>Puts a radio on the adapter. The one that was there goes back to its unit, or if it is the ground's, aside.</summary>
    public void Plug(VirtualXBee radio)
    {
        if (radio != Plugged)
        {
            Plugged.PlugInto(Plugged == Radio ? null : Plugged.Home, rig.Now);
            Plugged = radio;
            radio.PlugInto(Radio.Home, rig.Now);
        }
    }

    public bool TrySetBaud(int baud)
    {
        Radio.Home.Baud = baud;
        return true;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        // The ground sends two stop bits.
        long characterTime = 11 * Nanoseconds.Second / (Radio.Home.Baud ?? Plugged.Settings.Baud);
        sendingUntil = Math.Max(sendingUntil, rig.Now) + (bytes.Length * characterTime);
        Plugged.Take(Radio.Home, sendingUntil, bytes.ToArray());
    }

    public int Read(Span<byte> buffer, long untilMicroseconds)
    {
        while (arriving.Count == 0 || arriving.Peek().EndsAt > rig.Now)
        {
            if (NowMicroseconds >= untilMicroseconds)
            {
                return 0;
            }

            rig.Step();
            Plugged.Advance(rig.Now);
        }

        byte[] first = arriving.Peek().Bytes;
        int count = Math.Min(buffer.Length, first.Length - readOfFirst);
        first.AsSpan(readOfFirst, count).CopyTo(buffer);
        readOfFirst += count;
        if (readOfFirst == first.Length)
        {
            arriving.Dequeue();
            readOfFirst = 0;
        }

        return count;
    }
}
