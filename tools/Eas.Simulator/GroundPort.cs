using Eas.Ground;
using Eas.VirtualBoard;
using Firmware.Core.Radio;

namespace Eas.Simulator;

/// <summary>The ground's serial port in a <see cref="Rig"/>. Waiting on it is what makes virtual time pass.</summary>
public sealed class GroundPort : IRadioPort
{
    private readonly Rig rig;
    private readonly long sentCharacterTime;
    private readonly Queue<(long EndsAt, byte[] Bytes)> arriving = new();
    private int readOfFirst;
    private long sendingUntil;

    internal GroundPort(Rig rig, ApiMode mode, long characterTime)
    {
        this.rig = rig;

        // The ground sends two stop bits, and its radio one.
        sentCharacterTime = characterTime * 11 / 10;
        Radio = rig.Ether.AddRadio(XBee.GroundAddress, mode, characterTime, (endsAt, bytes) => arriving.Enqueue((endsAt, bytes)));
    }

    public VirtualXBee Radio { get; }

    public long NowMicroseconds => rig.Now / Nanoseconds.Microsecond;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        sendingUntil = Math.Max(sendingUntil, rig.Now) + (bytes.Length * sentCharacterTime);
        Radio.Take(sendingUntil, bytes.ToArray());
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
