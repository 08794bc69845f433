namespace NanoPitch.Boards
{
    /// <summary>Every write waits until it is sent, which for a short one is less than a change of threads.</summary>
    internal sealed class Stm32Uart : UartLink
    {
        private const int BitsPerByte = 10;
        private const int LongestWaitsPerSecond = 2000;

        private readonly int _shortBytes;

        // COM3 shares its DMA stream with the I2S bus.
        public Stm32Uart(int baudRate)
            : base("COM2", baudRate) => _shortBytes = baudRate / BitsPerByte / LongestWaitsPerSecond;

        protected override bool Reserve(int count) => count <= _shortBytes;
    }
}
