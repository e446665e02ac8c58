using Eas.Files;

namespace Eas.Bench.Scopes;

/// <summary>Turns the numbers of the current's channel into amps, or says which option is missing for that.</summary>
internal sealed class ChannelScale
{
    // A screen has 8 or 10 divisions, and a converter reaches little beyond it.
    private const double MostDivisions = 25;

    private readonly string path;
    private readonly Channel channel;
    private readonly (char Unit, double Factor)? given;

    public ChannelScale(string path, Channel channel, ProbeSettings probe)
    {
        (this.path, this.channel) = (path, channel);
        given = probe.ChannelUnit is null ? null
            : ColumnTitle.UnitOf(probe.ChannelUnit) is ('V' or 'A', _) unit ? unit
            : throw new InputException($"--channel-unit: must be V, mV, A or mA, not \"{probe.ChannelUnit}\".");
        AmpsPerUnit = (given?.Unit ?? channel.Title.Unit, probe.AmpsPerVolt) switch
        {
            (ColumnTitle.Foreign, _) => throw Error("is in no known unit of voltage or current. Export volts, or give --channel-unit. "
                + "For counts or divisions, give V, and the amps of one of them as --probe-scale."),
            ('A', null) => 1,
            ('A', not (1 or -1)) => throw Error("is in amps already. Leave out --probe-scale, or give --channel-unit V if it is not."),
            (_, { } scale) => scale,
            ('V', _) => throw Error("is in volts. Give the probe's amps per volt: "
                + "--probe-scale 10 for a 100 mV/A probe or a 0.1 ohm shunt."),
            _ => throw Error("has no unit. Give its amps per volt with --probe-scale, or its unit with --channel-unit."),
        };
    }

    /// <summary>Of one volt, or of one amp.</summary>
    public double AmpsPerUnit { get; }

    /// <summary>What turns the file's numbers into volts or amps. They must fit on the screen, if the header gives its scale.</summary>
    /// <param name="span">From the lowest number to the highest.</param>
    /// <param name="allWhole">Whether they are written as whole numbers.</param>
    public (double Factor, string[] Notes) Factor(double span, bool allWhole)
    {
        double factor = given?.Factor ?? channel.Title.Factor;
        if (given is not null || channel.PerDivision is not { } division)
        {
            return (factor, []);
        }

        bool fits = span * factor <= MostDivisions * division;
        if (allWhole && span > 0 && division > 0 && factor == 1 && (!fits || channel.Axis.Column is null))
        {
            throw Error(Invariant($"holds whole numbers that span {span:g4}, at {division:g4} a division: perhaps raw counts. ")
                + "Export volts, or say what they are with --channel-unit. For counts, give V, and the amps of a count as --probe-scale.");
        }

        return fits || channel.Title.Unit is not null ? (factor, [])
            : span / 1000 <= MostDivisions * division
                ? (1e-3, [Invariant($"The channel has no unit. It was read in mV, since volts cannot fit {division:g4} V a division.")])
                : throw Error(Invariant($"has no unit, and its span of {span:g4} may not fit the screen. Give --channel-unit."));
    }

    private InputException Error(string problem) => new($"{path}: channel {channel.Title.Name} {problem}");
}
