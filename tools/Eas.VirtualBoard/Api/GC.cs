using Eas.VirtualBoard;

namespace nanoFramework.Runtime.Native;

public static class GC
{
    /// <summary>Collects, and returns the free bytes.</summary>
    public static uint Run(bool compactHeap) => (uint)Board.Enter(Costs.NativeCall).Processor.Collect();
}
