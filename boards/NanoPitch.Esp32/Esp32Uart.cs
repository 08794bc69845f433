using nanoFramework.Hardware.Esp32;

namespace NanoPitch.Boards
{
    /// <summary>
    /// A write that does not fit the hardware's FIFO waits for the next 10 ms tick, and the driver does not tell how
    /// full that is. So this keeps an upper bound, as the time at which the line falls idle.
    /// </summary>
    internal sealed class Esp32Uart : UartLink
    {
        /// <summary>Of 128. The rest allows for the time from a look at the clock to the write.</summary>
        private const int UsableFifoBytes = 112;
        private const int FifoBytes = 128;
        private const int BitsPerByte = 10;

        private readonly int _byteMicroseconds;

        // It wraps, which can only make the FIFO seem fuller.
        private int _idleAtMicroseconds;

        // COM1 carries nanoFramework's own debugger.
        public Esp32Uart(int baudRate)
            : base("COM2", baudRate) => _byteMicroseconds = (BitsPerByte * 1_000_000 / baudRate) + 1;

        protected override bool Reserve(int count)
        {
            int now = (int)HighResTimer.GetCurrent();
            if (count < FifoBytes && _idleAtMicroseconds - now is > 0 and int busyMicroseconds)
            {
                count += (busyMicroseconds / _byteMicroseconds) + 1;
            }

            _idleAtMicroseconds = now + ((count < FifoBytes ? count : FifoBytes) * _byteMicroseconds);
            return count <= UsableFifoBytes;
        }
    }
}
