using nanoFramework.Hardware.Esp32;

namespace NanoPitch.Boards
{
    /// <summary>An ESP32 or ESP32-S3. Pins are GPIO numbers.</summary>
    internal sealed class Esp32Board : Board
    {
        public int BitClockPin { get; set; }

        public int WordSelectPin { get; set; }

        public int DataPin { get; set; }

        public int UartTxPin { get; set; }

        public int UartRxPin { get; set; }

        public BleAccess Ble { get; set; }

        public string BleName { get; set; } = "nanoPitch";

        /// <summary>Six digits of your own, 100000 to 999999, for <see cref="BleAccess.Paired"/>.</summary>
        public int BlePasskey { get; set; }

        public OutputMode BleMode { get; set; }

        public override PitchDevice CreateDevice()
        {
            // COM1 carries nanoFramework's own debugger.
            Configuration.SetPinFunction(UartTxPin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(UartRxPin, DeviceFunction.COM2_RX);
            PitchDevice device = CreateDevice("COM2");
            if (Ble != BleAccess.Off)
            {
                device.AddBle(new BleLink(BleName, Ble != BleAccess.Open, BlePasskey), BleMode);
            }

            return device;
        }

        public override IMicrophone OpenMicrophone()
        {
            Configuration.SetPinFunction(BitClockPin, DeviceFunction.I2S1_BCK);
            Configuration.SetPinFunction(WordSelectPin, DeviceFunction.I2S1_WS);
            Configuration.SetPinFunction(DataPin, DeviceFunction.I2S1_MDATA_IN);
            return new Esp32Microphone(SampleRateHz);
        }
    }
}
