// Stands in for nanoFramework.Hardware.Esp32, whose manual covers these members.
#pragma warning disable CS1591, CA1707
namespace nanoFramework.Hardware.Esp32;

public enum DeviceFunction
{
    COM2_TX,
    COM2_RX,
    COM3_TX,
    COM3_RX,
    I2S1_BCK,
    I2S1_WS,
    I2S1_MDATA_IN,
}

public static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) =>
        NanoPitch.Simulation.Runtime.Hardware.Current.PinFunctions[pin] = value;
}
