using System;

namespace NanoPitch.Boards
{
    /// <summary>An ESP32 or ESP32-S3. Pins are GPIO numbers.</summary>
    public sealed class Esp32Board : Board
    {
        /// <summary>Makes a board whose <see cref="Board.Store"/> is its internal flash.</summary>
        public Esp32Board() => Store = new Esp32Store();

        /// <summary>The microphone's SCK or BCLK.</summary>
        public int BitClockPin { get; set; }

        /// <summary>The microphone's WS or LRCL.</summary>
        public int WordSelectPin { get; set; }

        /// <summary>The microphone's SD or DOUT.</summary>
        public int DataPin { get; set; }

        /// <summary>Goes to the serial adapter's RX.</summary>
        public int UartTxPin { get; set; }

        /// <summary>Goes to the serial adapter's TX.</summary>
        public int UartRxPin { get; set; }

        /// <summary>Who may connect; nobody at first.</summary>
        public BleAccess Ble { get; set; }

        /// <summary>What a phone shows; null for "nanoPitch-" and the last six digits of the board's ID.</summary>
        public string? BleName { get; set; }

        /// <summary>Six digits of your own, 100000 to 999999, for <see cref="BleAccess.Paired"/>.</summary>
        public int BlePasskey { get; set; }

        /// <summary>What BLE carries at first.</summary>
        public OutputMode BleMode { get; set; }

        /// <summary>
        /// How often the radio restarts while no phone is connected; 0, as at first, for never. A restart advertises
        /// again after a failed connection, but leaks memory and may lose audio.
        /// </summary>
        public int BleRestartSeconds { get; set; }

        internal override UartLink CreateUart() => new Esp32Uart(UartTxPin, UartRxPin, BaudRate);

        internal override BoardMicrophone CreateMicrophone() =>
            new Esp32Microphone(Microphone, BitClockPin, WordSelectPin, DataPin);

        internal override IDisposable? AddOtherLink(PitchDevice device)
        {
            if (Ble == BleAccess.Off)
            {
                return null;
            }

            // A wrong setting stops the board, but a radio that fails does not.
            BleLink.Check(Ble, BlePasskey, BleRestartSeconds);
            string name = BleName ?? "nanoPitch-" + ((int)device.Status.BoardId & 0xFFFFFF).ToString("X6");
            BleLink link;
            try
            {
                link = new BleLink(name, Ble, BlePasskey, BleRestartSeconds, device.ReportFailure);
            }
            catch (Exception failure)
            {
                device.ReportFailure("BLE", failure);
                return null;
            }

            device.AddBle(link, BleMode);
            return link;
        }
    }
}
