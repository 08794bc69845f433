using System;

namespace NanoPitch.Boards
{
    /// <summary>An STM32F4 whose image holds the I2S capture module.</summary>
    internal sealed class Stm32Board : Board
    {
        /// <summary>A sixteenth of the 21 MHz that the image gives the UART.</summary>
        private const int HighestBaudRate = 1_312_500;

        public override PitchDevice CreateDevice() => BaudRate <= HighestBaudRate
            ? CreateDevice(new Stm32Uart(BaudRate))
            : throw new ArgumentException("The STM32's baud rate can be 1312500 at most.");

        public override BoardMicrophone CreateMicrophone() => new Stm32Microphone(SampleRateHz, Notices);
    }
}
