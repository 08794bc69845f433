[assembly: System.Reflection.AssemblyVersion("1.6.40.0")]

namespace nanoFramework.Hardware.Esp32
{
    public enum DeviceFunction
    {
        COM2_TX = 0x03_02_00,
        COM2_RX = 0x03_02_01,
        COM3_TX = 0x03_03_00,
        COM3_RX = 0x03_03_01,
        I2S1_BCK = 0x06_01_01,
        I2S1_WS = 0x06_01_02,
        I2S1_MDATA_IN = 0x06_01_04,
    }

    public class Configuration
    {
        public static extern void SetPinFunction(int pin, DeviceFunction value);
    }

    public class HighResTimer
    {
        public static extern ulong GetCurrent();
    }
}
