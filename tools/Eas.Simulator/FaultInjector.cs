using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>Switches faults on and off in a rig. Where two of a kind overlap on a unit, it lasts until both are over.</summary>
public sealed class FaultInjector(Rig rig)
{
    private readonly Dictionary<(FaultKind Kind, VirtualUnit Unit), int> active = [];

    /// <param name="origin">The rig's time from which the fault's start counts.</param>
    /// <returns>What ends the fault early, or calls it off.</returns>
    public Action Schedule(Fault fault, long origin)
    {
        long start = origin + Nanoseconds.FromSeconds(fault.StartS ?? 0);
        double? lengthS = fault.LengthS ?? (fault.Kind == FaultKind.Reset ? 0 : null);
        VirtualUnit[] struck = [.. rig.Units.Where(unit => fault.Unit is null || unit.Description.Number == fault.Unit)];
        (bool on, bool over) = (false, false);

        void Switch(bool wanted)
        {
            if (!over && on != wanted)
            {
                Array.ForEach(struck, unit => Change(fault.Kind, unit, wanted ? 1 : -1));
            }

            (on, over) = (wanted, over || !wanted);
        }

        rig.At(start, () => Switch(true));
        if (lengthS is { } seconds)
        {
            rig.At(start + Nanoseconds.FromSeconds(seconds), () => Switch(false));
        }

        return () => Switch(false);
    }

    private void Change(FaultKind kind, VirtualUnit unit, int by)
    {
        int count = active[(kind, unit)] = active.GetValueOrDefault((kind, unit)) + by;
        kind.Set(unit, count > 0);
    }
}
