using Eas.VirtualBoard;

namespace nanoFramework.Hardware.Esp32;

public class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => Board.Enter(Costs.WrappedCall).PinFunctions[value] = pin;
}
