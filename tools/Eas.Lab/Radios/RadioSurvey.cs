using Eas.Radios;
using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>
/// The settings of the ground's radio and the units', and what is wrong with them. Units that answer and arm prove nothing here: a
/// radio in the wrong API mode passes every frame that happens to need no escaping, as a status often does and telemetry never.
/// </summary>
public sealed class RadioSurvey
{
    private readonly List<RadioSettings> radios;
    private readonly List<RadioFinding> findings;

    /// <param name="units">Those that should be there. Others that answer are read too.</param>
    public RadioSurvey(XBeeLink link, RadioSettings ground, IEnumerable<int> units, ApiMode mode, int baud)
    {
        radios = [ground];
        findings = [.. RadioRules.Judge(ground, mode, baud)];
        if (findings.Any(finding => finding.StopsFlight))
        {
            // Whatever came through this radio, or failed to, would blame the units for its fault.
            return;
        }

        var query = new RadioQuery(link);
        IReadOnlyDictionary<string, int> found = query.Discover();
        int[] silent = [.. units.Union(found.Values.Where(IsUnit)).Order().Where(unit => !Read(query, unit, found))];
        if (silent.Length > 0)
        {
            found = query.Search();
            silent = [.. silent.Where(unit => !found.Values.Contains(unit) || !Read(query, unit, found))];
        }

        findings.AddRange(radios.Skip(1).SelectMany(radio => RadioRules.Judge(radio, mode, baud)));
        findings.AddRange(silent.Select(unit => new RadioFinding(unit, RadioRules.Unreachable(unit, ground), true, "no-answer")));
        if (silent.Length > 0 && found.Count == 0)
        {
            findings.Add(new(
                silent[0], "No unit's radio answers at all, so the wrong CH, ID, EE or key may be the ground's.", true, "no-answer"));
        }

        // Such a radio may be another rig's. It explains a silent unit, and does no harm otherwise.
        foreach ((string serial, int address) in found)
        {
            if (!IsUnit(address) || found.Values.Count(other => other == address) > 1 || (silent.Length > 0 && !units.Contains(address)))
            {
                findings.Add(new(
                    silent.Length > 0 ? silent[0] : null,
                    $"The radio with serial number {serial} has MY={address:X}. MY must be its unit's number, which no other may have.",
                    silent.Length > 0));
            }
        }
    }

    /// <summary>Also sends this rig's units a few syncs, to learn whether each unit's own settings suit its radio's.</summary>
    public RadioSurvey(XBeeLink link, RadioSettings ground, IReadOnlyCollection<int> units, ApiMode mode, int baud, int rig)
        : this(link, ground, units, mode, baud)
    {
        RadioSettings[] read = [.. radios.Where(radio => radio.Unit is { } unit && units.Contains(unit) && radio["AP"] is 1 or 2)];
        var probe = new LineProbe(link, rig, [.. read.Select(radio => radio.Unit!.Value).Distinct()]);
        foreach (RadioSettings radio in read)
        {
            int unit = radio.Unit!.Value;
            if (probe.Agreeing.Contains(unit))
            {
                // Its line need not be set like the ground's, as long as its reports fit their slots.
                bool fast = SerialRates.Baud(radio["BD"] ?? 0) >= Math.Min(baud, SerialRates.Series1Fastest);
                findings.RemoveAll(finding => finding.Unit == unit && (finding.Command == "AP" || (finding.Command == "BD" && fast)));
            }
            else if (probe.InOtherMode.Contains(unit) && radio["AP"] == (int)mode)
            {
                findings.Add(new(
                    unit, $"{radio.Owner} has AP={radio["AP"]}, but the unit was flashed with the other api_mode. "
                    + $"Run eas radio {unit} and eas flash {unit} with the same board file.", StopsFlight: true));
            }
        }
    }

    public IReadOnlyList<string> Problems => [.. findings.Select(finding => finding.Note)];

    public TextTable Table =>
        RadioSettings.Table(radios[0].IsVirtual ? "Radios of a virtual rig" : "Radios", radios.Select(one => (one.Label, one)), Problems);

    /// <summary>Why these units, or for null all that were found, must get no orders; null if their radios are fit.</summary>
    public Outcome? Refusal(IReadOnlyCollection<int>? units) => Obstacles(units) is [var first, ..] obstacles
        ? new Outcome(RunStatus.Refused, first.Reason, string.Join(' ', obstacles.Select(finding => finding.Text)), first.Unit)
        : null;

    /// <summary>Whether a radio that these units need has a setting that breaks a flight. One that is only silent has none.</summary>
    public bool HasWrongSetting(IReadOnlyCollection<int> units) => Obstacles(units).Any(finding => finding.Reason == "radio-setting");

    /// <summary>The problems that <see cref="Refusal"/> leaves out.</summary>
    public IEnumerable<string> Warnings(IReadOnlyCollection<int> units) =>
        findings.Except(Obstacles(units)).Select(finding => finding.Note);

    private static bool IsUnit(int address) => address is >= 1 and <= Protocol.MostUnits;

    private RadioFinding[] Obstacles(IReadOnlyCollection<int>? units) =>
        [.. findings.Where(finding => finding.StopsFlight && (finding.Unit is not { } unit || units is null || units.Contains(unit)))];

    // Of several radios with one address any may be the unit's, so each is read.
    private bool Read(RadioQuery query, int unit, IReadOnlyDictionary<string, int> found)
    {
        string[] serials = [.. found.Where(radio => radio.Value == unit).Select(radio => radio.Key)];
        RadioSettings?[] read = serials.Length > 1 ? [.. serials.Select(serial => query.Read(unit, serial))] : [query.Read(unit)];
        radios.AddRange(read.OfType<RadioSettings>());
        return !read.Contains(null);
    }
}
