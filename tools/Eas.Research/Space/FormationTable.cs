using Eas.Runs;
using static System.FormattableString;

namespace Eas.Space;

/// <summary>A run's metrics as the terminal and the report show them.</summary>
public static class FormationTable
{
    // Five radii apart, two coaxial loops have 0.83 of the dipoles' force.
    private const double NearFieldRadii = 5;

    public static TextTable Of(FormationSettings settings, FormationMetrics metrics)
    {
        string band = Invariant($"{settings.BandM * 1000:0.###} mm");
        string[][] rows =
        [
            [$"Every link within {band} of its goal from", Settling(metrics.LinkSettlingS)],
            [$"Every satellite within {band} of its place from", Settling(metrics.ShapeSettlingS)],
            ["Worst link error at the end", Invariant($"{metrics.LinkErrorM * 1000:0.000} mm")],
            ["Worst place error at the end", Invariant($"{metrics.ShapeErrorM * 1000:0.000} mm")],
            ["Shortest link", Invariant($"{metrics.ShortestLinkM:0.000} m")],
            ["Peak coil current", Invariant($"{metrics.PeakCurrentA:0.00} A")],
            ["Time with a satellite at the current limit", Invariant($"{metrics.LimitedS:0.##} s")],
            ["Highest tone", Invariant($"{metrics.HighestFrequencyHz:0.##} Hz")],
            ["Peak coil voltage", Invariant($"{metrics.PeakVoltageV:0.0} V")],
            ["Change of momentum", Invariant($"{metrics.MomentumChangeNs:0.0e0} N·s")],
        ];
        return new TextTable("Simulated result", ["Measure", "Value"], rows, LabelColumns: 1)
        {
            Notes = [.. Cautions(settings.Hardware, metrics)],
        };
    }

    private static string Settling(double? timeS) => timeS is null ? "not settled" : Invariant($"{timeS:0.##} s");

    private static IEnumerable<string> Cautions(Hardware hardware, FormationMetrics metrics)
    {
        if (metrics.PeakVoltageV > hardware.SupplyV)
        {
            yield return Invariant($"The coils need up to {metrics.PeakVoltageV:0} V, and the supply has {hardware.SupplyV} V. ")
                + "The simulation limits only current, so this hardware could not fly the run as shown.";
        }

        if (metrics.ShortestLinkM < NearFieldRadii * hardware.RadiusM)
        {
            yield return Invariant($"The shortest link is {metrics.ShortestLinkM / hardware.RadiusM:0.0} coil radii long. ")
                + "So close, the force of real coils differs from that of dipoles by over a sixth when they face each other.";
        }
    }
}
