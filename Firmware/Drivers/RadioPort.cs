using System.IO.Ports;
using Firmware.Core.Settings;
using nanoFramework.Hardware.Esp32;

namespace Firmware.Drivers
{
    /// <summary>The UART to the XBee.</summary>
    public static class RadioPort
    {
        // Room for seconds of traffic, so that no job can make it overflow.
        private const int BufferBytes = 1024;

        public static SerialPort Open(UnitSettings settings)
        {
            Configuration.SetPinFunction(settings.RadioTxPin, DeviceFunction.COM3_TX);
            Configuration.SetPinFunction(settings.RadioRxPin, DeviceFunction.COM3_RX);

            // A Series 1 module's 115,200 baud is 3.5 % slow. Without a second stop bit it misses the start of the next byte.
            SerialPort port = new("COM3", settings.RadioBaud, Parity.None, 8, StopBits.Two) { ReadBufferSize = BufferBytes };
            port.Open();

            // Every burst would post an event, and allocate, even with no subscriber. A threshold out of reach prevents that.
            port.ReceivedBytesThreshold = 2 * BufferBytes;
            return port;
        }
    }
}
