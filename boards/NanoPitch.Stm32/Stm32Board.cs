namespace NanoPitch.Boards
{
    /// <summary>
    /// An STM32F4 whose image holds the I2S capture module. It has no <see cref="Board.Store"/> unless it is given one.
    /// </summary>
    public sealed class Stm32Board : Board
    {
        internal override UartLink CreateUart() => new Stm32Uart(BaudRate);

        internal override BoardMicrophone CreateMicrophone() => new Stm32Microphone(Microphone);
    }
}
