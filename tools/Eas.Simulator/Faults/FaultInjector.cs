using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>Switches faults on and off in a rig. Where two of a kind overlap on a unit, it lasts until both are over.</summary>
public sealed class FaultInjector(Rig rig)
{
    private readonly Dictionary<(FaultKind Kind, VirtualUnit Unit), int> active = [];

    /// <param name="origin">The rig's time from which the fault's start counts.</param>
    public void Schedule(Fault fault, long origin)
    {
        long start = origin + Nanoseconds.FromSeconds(fault.StartS ?? 0);
        double? lengthS = fault.LengthS ?? (fault.Kind == FaultKind.Reset ? 0 : null);
        foreach (VirtualUnit unit in rig.Units.Where(unit => fault.Unit is null || unit.Description.Number == fault.Unit))
        {
            rig.At(start, () => Change(fault.Kind, unit, 1));
            if (lengthS is { } seconds)
            {
                rig.At(start + Nanoseconds.FromSeconds(seconds), () => Change(fault.Kind, unit, -1));
            }
        }
    }

    private void Change(FaultKind kind, VirtualUnit unit, int by)
    {
        int count = active[(kind, unit)] = active.GetValueOrDefault((kind, unit)) + by;
        kind.Set(unit, count > 0);
    }
}
