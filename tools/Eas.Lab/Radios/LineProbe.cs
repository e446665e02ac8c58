using System.Security.Cryptography;
using Eas.Ground;
using Firmware.Core.Radio;

namespace Eas.Radios;

/// <summary>
/// Finds out whether units and their own radios agree on serial rate and API mode, which no setting of the radio can tell. Syncs and
/// reports both carry the session's number. With the escape byte in that number, none passes between ends that disagree.
/// </summary>
internal sealed class LineProbe
{
    // Long enough for a unit to leave an earlier session, and to answer through heavy loss.
    private const int Periods = 40;

    private readonly XBeeLink link;
    private readonly int rig;

    public LineProbe(XBeeLink link, int rig, int[] units)
    {
        (this.link, this.rig) = (link, rig);
        int[] first = Heard(units, XBee.EscapeByte);
        int[] alive = Heard([.. units.Except(first)], 0);

        // A unit may only have been starting up.
        int[] second = Heard(alive, XBee.EscapeByte);
        Agreeing = [.. first, .. second];
        InOtherMode = [.. alive.Except(second)];
    }

    public IReadOnlyList<int> Agreeing { get; }

    /// <summary>Those that answer only while nothing needs escaping.</summary>
    public IReadOnlyList<int> InOtherMode { get; }

    private int[] Heard(int[] units, int highByte)
    {
        var station = new Station(link, rig, 0) { Session = (highByte << 8) | RandomNumberGenerator.GetInt32(0x20, 0x70) };
        while (station.Period < Periods && units.Any(unit => station[unit] is { Report: null, ForeignVersion: null }))
        {
            station.Tick();
        }

        return [.. units.Where(unit => station[unit].Report is not null)];
    }
}
