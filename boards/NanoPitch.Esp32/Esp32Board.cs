using System;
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

        /// <summary>How often the radio restarts while no phone is connected; 0 for never.</summary>
        public int BleRestartSeconds { get; set; } = 30;

        public override PitchDevice CreateDevice()
        {
            Configuration.SetPinFunction(UartTxPin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(UartRxPin, DeviceFunction.COM2_RX);
            PitchDevice device = CreateDevice(new Esp32Uart(BaudRate));
            if (Ble != BleAccess.Off)
            {
                AddBle(device);
            }

            return device;
        }

        public override BoardMicrophone CreateMicrophone()
        {
            Configuration.SetPinFunction(BitClockPin, DeviceFunction.I2S1_BCK);
            Configuration.SetPinFunction(WordSelectPin, DeviceFunction.I2S1_WS);
            Configuration.SetPinFunction(DataPin, DeviceFunction.I2S1_MDATA_IN);
            return new Esp32Microphone(SampleRateHz, Notices);
        }

        private void AddBle(PitchDevice device)
        {
            bool needsPairing = Ble != BleAccess.Open;
            if (needsPairing && BlePasskey is < 100_000 or > 999_999)
            {
                throw new ArgumentException("BLE pairing needs a passkey of your own, from 100000 to 999999.");
            }

            if (BleRestartSeconds is < 0 or > 86_400)
            {
                throw new ArgumentException("BleRestartSeconds must be from 0 to 86400.");
            }

            BleLink link;
            try
            {
                link = new BleLink(BleName, needsPairing, BlePasskey, BleRestartSeconds, Notices);
            }
            catch (Exception failure)
            {
                Notices.Warn("BLE", failure);
                return;
            }

            device.AddBle(link, BleMode);
        }
    }
}
