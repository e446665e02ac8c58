using System.Globalization;
using System.Text;
using Eas.Ground;

namespace Eas.Radios;

/// <summary>An XBee's text commands, which it takes in transparent and API mode alike, after +++ between two silences.</summary>
internal sealed class CommandMode(IRadioPort port)
{
    /// <summary>The factory's guard time (GT) of a second, and a margin.</summary>
    public const int UsualGuardMicroseconds = 1_200_000;

    /// <summary>The longest that a Series 1 allows, and a margin.</summary>
    public const int LongestGuardMicroseconds = 3_500_000;

    private const int AnswerMicroseconds = 2_000_000;
    private const string Ok = "OK";

    private long wroteAt;

    /// <summary>Call it after something else has written to the port.</summary>
    public void RestartSilence() => wroteAt = port.NowMicroseconds;

    public bool Enter(int guardMicroseconds)
    {
        Wait(wroteAt + guardMicroseconds - port.NowMicroseconds);
        Write("+++");

        // What the radio hears from others meanwhile comes first.
        long until = wroteAt + guardMicroseconds + (UsualGuardMicroseconds / 4);
        while (ReadLine(until) is { } line)
        {
            if (line.EndsWith(Ok, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Ends command mode, if the radio is in it, and drops any half-typed line. Changes then take effect.</summary>
    public void Leave()
    {
        Write("\rATCN\r");
        Wait(UsualGuardMicroseconds / 8);
    }

    /// <summary>The answer's line, or null for none.</summary>
    public string? Ask(string command)
    {
        Write($"AT{command}\r");
        return ReadLine(wroteAt + AnswerMicroseconds);
    }

    /// <summary>Null if the radio does not answer; otherwise whether it agrees.</summary>
    public bool? Tell(string command) => Ask(command) is { } answer ? answer == Ok : null;

    public RadioSettings? Read(int? unit) => Ask("NI") is { } name ? RadioSettings.Read(unit, name, Value) : null;

    /// <summary>Drops what comes meanwhile.</summary>
    public void Wait(long microseconds)
    {
        long until = port.NowMicroseconds + microseconds;
        while (ReadLine(until) is not null)
        {
        }
    }

    private byte[]? Value(string command) => Ask(command) switch
    {
        "ERROR" => [],
        var text when uint.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint value) =>
            Convert.FromHexString($"{value:X8}"),
        _ => null,
    };

    private void Write(string text)
    {
        port.Write(Encoding.ASCII.GetBytes(text));
        RestartSilence();
    }

    private string? ReadLine(long untilMicroseconds)
    {
        var line = new StringBuilder();
        Span<byte> next = stackalloc byte[1];
        while (port.NowMicroseconds < untilMicroseconds && port.Read(next, untilMicroseconds) > 0)
        {
            if (next[0] == '\r')
            {
                return line.ToString();
            }

            line.Append((char)next[0]);
        }

        return null;
    }
}
