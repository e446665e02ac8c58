using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>The settings of the ground's radio and the units', and what is wrong with them.</summary>
public sealed class RadioSurvey
{
    private readonly List<RadioSettings> radios;
    private readonly List<string> problems;

    /// <param name="units">Those that should be there. Others that answer are read too.</param>
    public RadioSurvey(XBeeLink link, RadioSettings ground, IEnumerable<int> units, ApiMode mode, int baud)
    {
        var query = new RadioQuery(link);
        radios = [ground];
        problems = [.. RadioRules.Problems(ground, mode, baud)];
        IReadOnlyDictionary<string, int> found = query.Discover();
        problems.AddRange(found
            .Where(radio => !IsUnit(radio.Value) || found.Values.Count(other => other == radio.Value) > 1)
            .Select(radio => $"The radio with serial number {radio.Key} has MY={radio.Value:X}. "
                + "Set MY to its unit's number, which no other may have."));
        foreach (int unit in units.Union(found.Values.Where(IsUnit)).Order())
        {
            RadioSettings? radio = query.Read(unit);
            radios.AddRange(radio is null ? [] : [radio]);
            problems.AddRange(radio is null ? [RadioRules.Unreachable(unit, ground)] : RadioRules.Problems(radio, mode, baud));
        }
    }

    public IReadOnlyList<string> Problems => problems;

    public TextTable Table => new(
        radios[0].IsVirtual ? "Radios of a virtual rig (hexadecimal)" : "Radios (hexadecimal)",
        ["Radio", "Firmware", .. RadioQuery.Commands],
        [
            .. radios.Select(radio => (string[])
            [
                radio.Unit is { } unit ? $"unit {unit}" : "ground", radio.Family ?? "unknown",
                .. RadioQuery.Commands.Select(command => radio[command] is { } value ? $"{value:X}" : "?"),
            ]),
        ],
        LabelColumns: 2)
    { Notes = problems };

    private static bool IsUnit(int address) => address is >= 1 and <= Protocol.MostUnits;
}
