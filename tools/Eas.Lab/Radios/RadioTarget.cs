using Eas.Boards;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>What one radio of a rig is to have.</summary>
/// <param name="Unit">Null for the ground's.</param>
/// <param name="Network">Its ID.</param>
public sealed record RadioTarget(int? Unit, ApiMode Mode, int Baud, int Channel, int Network)
{
    public const int FactoryChannel = 0x0C;
    public const int FactoryNetwork = 0x3332;
    public const int LowestChannel = 0x0B;
    public const int HighestChannel = 0x1A;

    /// <summary>0xFFFF stands for every network.</summary>
    public const int HighestNetwork = 0xFFFE;

    /// <summary>Null for no encryption.</summary>
    public RadioKey? Key { get; init; }

    /// <summary>In the order in which they are written. The key is not among them.</summary>
    internal IEnumerable<(string Command, long Value)> Settings =>
    [
        .. RadioRules.For(Unit, Mode, Baud).Select(rule => (rule.Command, rule.Right)),
        ("CH", Channel), ("ID", Network), ("EE", Key is null ? 0 : 1),
    ];

    /// <summary>A unit's radio, or the ground's that goes with it. Each rig has its own network; rig 1 the factory's.</summary>
    public static RadioTarget For(UnitDescription unit, bool ground, int? channel = null, int? network = null) => new(
        ground ? null : unit.Number, (ApiMode)unit.Board.RadioApiMode, unit.Board.RadioBaud, channel ?? FactoryChannel,
        network ?? (FactoryNetwork + unit.Rig - 1));

    /// <summary>Each setting in which a radio differs, in words.</summary>
    public IReadOnlyList<string> Differences(RadioSettings radio) =>
    [
        .. Settings
            .Where(wanted => radio[wanted.Command] is { } value && value != wanted.Value
                && !(wanted.Command == "BD" && SerialRates.Agree(SerialRates.Baud(value), Baud)))
            .Select(wanted => $"{radio.Owner} has {wanted.Command}={radio[wanted.Command]:X}, not {wanted.Value:X}."),
        .. radio.Unread.Select(command => $"{radio.Owner} did not tell its {command}."),
    ];
}
