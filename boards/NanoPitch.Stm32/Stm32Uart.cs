using System;

namespace NanoPitch.Boards
{
    /// <summary>An STM32's COM2, on PA2 and PA3, as a link. COM3 shares its DMA stream with the I2S bus.</summary>
    public sealed class Stm32Uart : UartLink
    {
        /// <summary>A sixteenth of the 21 MHz that the image gives the UART.</summary>
        private const int HighestBaudRate = 1_312_500;
        private const int BitsPerByte = 10;
        private const int LongestWaitsPerSecond = 2000;

        private readonly int _shortBytes;

        /// <summary>Opens the port.</summary>
        /// <exception cref="ArgumentException">The baud rate is above 1312500.</exception>
        public Stm32Uart(int baudRate)
            : base("COM2", Checked(baudRate)) => _shortBytes = baudRate / BitsPerByte / LongestWaitsPerSecond;

        /// <summary>A write waits until it is sent, which for a short one is less than a change of threads.</summary>
        internal override bool Reserve(int count) => count <= _shortBytes;

        private static int Checked(int baudRate) => baudRate <= HighestBaudRate
            ? baudRate
            : throw new ArgumentException("The STM32's baud rate can be 1312500 at most.");
    }
}
