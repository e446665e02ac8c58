using System.Globalization;
using System.Text;
using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>A <see cref="VirtualXBee"/>'s text commands. Three command characters between two guard times begin them.</summary>
/// <param name="say">Sends bytes to the host.</param>
/// <param name="reset">Restarts the radio.</param>
internal sealed class XBeeCommandMode(XBeeSettings settings, Action<long, byte[]> say, Action<long> reset)
{
    private const long Timeout = 10 * Nanoseconds.Second;
    private const int Escapes = 3;

    private readonly StringBuilder line = new();
    private long lastByteAt;
    private long lastCommandAt;
    private int escapes;

    public bool Active { get; private set; }

    private long Guard => settings["GT"] * Nanoseconds.Millisecond;

    public void Advance(long now)
    {
        if (escapes == Escapes && now - lastByteAt >= Guard)
        {
            (Active, escapes, lastCommandAt) = (true, 0, now);
            Say(now, "OK");
        }
        else if (Active && now - lastCommandAt > Timeout)
        {
            End();
        }
    }

    /// <summary>Sees all that the host sends, and returns whether it was for the command mode.</summary>
    public bool Take(long startsAt, long endsAt, byte[] bytes)
    {
        Advance(startsAt);
        bool wasActive = Active;
        foreach (byte next in bytes)
        {
            if (!Active)
            {
                escapes = next != settings["CC"] ? 0 : startsAt - lastByteAt >= Guard ? 1 : escapes is > 0 and < Escapes ? escapes + 1 : 0;
            }
            else if (next == '\r')
            {
                Execute(endsAt, line.ToString());
                line.Clear();
            }
            else
            {
                line.Append((char)next);
            }

            lastByteAt = endsAt;
        }

        return wasActive;
    }

    public void End()
    {
        (Active, escapes) = (false, 0);
        line.Clear();
        settings.Apply();
    }

    private void Execute(long at, string typed)
    {
        string command = typed.Length >= 4 && typed.StartsWith("AT", StringComparison.Ordinal) ? typed[2..4] : "";
        if (command is "CN" or "FR")
        {
            Say(at, "OK");
            (command == "FR" ? reset : _ => End())(at);
            return;
        }

        bool hasValue = UInt128.TryParse(typed.AsSpan(Math.Min(4, typed.Length)), NumberStyles.HexNumber, null, out UInt128 value);
        (byte status, byte[] answer) = settings.Execute(hasValue || typed.Length == 4 ? command : "", hasValue ? value : null);
        lastCommandAt = status == XBeeSettings.Ok ? at : lastCommandAt;
        Say(at, status != XBeeSettings.Ok ? "ERROR"
            : answer.Length == 0 ? "OK"
            : command == "NI" ? Encoding.ASCII.GetString(answer)
            : Convert.ToHexString(answer).TrimStart('0').PadLeft(1, '0'));
    }

    private void Say(long at, string words) => say(at, Encoding.ASCII.GetBytes($"{words}\r"));
}
