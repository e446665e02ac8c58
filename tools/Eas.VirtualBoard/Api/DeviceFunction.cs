namespace nanoFramework.Hardware.Esp32;

public enum DeviceFunction
{
    I2C1_DATA = 0x20100,
    I2C1_CLOCK = 0x20101,
    COM3_TX = 0x30300,
    COM3_RX = 0x30301,
    PWM1 = 0x40100,
}
