using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>The faults that change what a sensor sees, and leave its readings valid and as noisy as ever.</summary>
internal sealed class SensorView(Noise noise)
{
    private const double BlockedM = 0.22;
    private const double OffsetM = 0.08;
    private const double CreepMS = -1e-3;
    private const double SlowDriftMS = 0.2e-3;
    private const double WildM = 0.06;

    // When each fault that is present began, and the distance then.
    private readonly Dictionary<SensorFaults, (double TimeS, double DistanceM)> onsets = [];

    public double Seen(SensorFaults faults, double timeS, double distanceM)
    {
        if (faults == SensorFaults.None && onsets.Count == 0)
        {
            return distanceM;
        }

        (double TimeS, double DistanceM)? Onset(SensorFaults fault)
        {
            if (!faults.HasFlag(fault))
            {
                onsets.Remove(fault);
                return null;
            }

            onsets.TryAdd(fault, (timeS, distanceM));
            return onsets[fault];
        }

        double seenM = (2 * Onset(SensorFaults.Mirrored)?.DistanceM) - distanceM ?? distanceM;
        return (faults.HasFlag(SensorFaults.Blocked) ? Math.Min(seenM, BlockedM) : seenM)
            + (faults.HasFlag(SensorFaults.Offset) ? OffsetM : 0)
            + (CreepMS * (timeS - Onset(SensorFaults.Creep)?.TimeS ?? 0))
            + (SlowDriftMS * (timeS - Onset(SensorFaults.SlowDrift)?.TimeS ?? 0))
            + (faults.HasFlag(SensorFaults.Wild) && noise.Chance(1.0 / 3) ? noise.Uniform(-WildM, WildM) : 0);
    }
}
