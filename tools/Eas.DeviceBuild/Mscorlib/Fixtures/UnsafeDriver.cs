using Firmware.Core.Safety;

namespace Fixtures
{
    /// <summary>Only the supervisor may work the gate.</summary>
    public static class UnsafeDriver
    {
        public static void OpensGate(IGate gate) => gate.Switch(true);
    }
}
