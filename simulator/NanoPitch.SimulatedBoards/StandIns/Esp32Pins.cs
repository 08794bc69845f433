// Stands in for nanoFramework.Hardware.Esp32.
namespace nanoFramework.Hardware.Esp32;

internal enum DeviceFunction
{
    COM2_TX,
    COM2_RX,
    I2S1_BCK,
    I2S1_WS,
    I2S1_MDATA_IN,
}

internal static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) =>
        NanoPitch.SimulatedBoards.Peripherals.Hardware.Current.PinFunctions[pin] = value;
}
