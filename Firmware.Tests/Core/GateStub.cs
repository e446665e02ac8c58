using Firmware.Core.Safety;

namespace Firmware.Tests.Core
{
    /// <summary>Stands in for the amplifier's enable.</summary>
    internal sealed class GateStub : IGate
    {
        public bool Open;
        public int Switches;

        public void Switch(bool open)
        {
            Open = open;
            Switches++;
        }
    }
}
