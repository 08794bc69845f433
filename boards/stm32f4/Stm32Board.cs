namespace NanoPitch.Boards
{
    /// <summary>An STM32F4 whose image holds the I2S capture module.</summary>
    internal sealed class Stm32Board : Board
    {
        // COM3 shares its DMA stream with the I2S bus.
        public override PitchDevice CreateDevice() => CreateDevice("COM2");

        public override IMicrophone OpenMicrophone() => new Stm32Microphone(SampleRateHz);
    }
}
