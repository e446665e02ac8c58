using Eas.Experiments;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Eas.Ground;

/// <summary>The gaps before a flight, from the units' newest statuses.</summary>
internal static class StandingGaps
{
    /// <param name="units">Left to right.</param>
    /// <returns>By link, midway between the ends that have a range; null if neither has.</returns>
    public static double?[] Of(IReadOnlyList<UnitContact> units) =>
        [.. units.Zip(units.Skip(1), (left, right) => new[] { RangeM(left, Side.Right), RangeM(right, Side.Left) }.Average())];

    public static double?[] Of(Station station, Experiment experiment) => Of([.. experiment.Units.Select(unit => station[unit])]);

    public static double? RangeM(UnitContact unit, Side side) =>
        unit.Status?.Sensors[(int)side] is { Problem: Reason.None, GapMicrometres: > 0 } sensor ? sensor.GapMicrometres / 1e6 : null;
}
