using nanoFramework.Hardware.Esp32;

namespace NanoPitch.Boards
{
    /// <summary>An ESP32's COM2, as a link. COM1 carries nanoFramework's own debugger.</summary>
    public sealed class Esp32Uart : UartLink
    {
        /// <summary>
        /// Of 128: the three lines of text that a read mostly gives. The rest allows for the time from a look at the
        /// clock to the write.
        /// </summary>
        private const int UsableFifoBytes = 116;
        private const int FifoBytes = 128;
        private const int BitsPerByte = 10;

        private readonly int _byteMicroseconds;

        // It wraps, which can only make the FIFO seem fuller.
        private int _idleAtMicroseconds;

        /// <summary>Routes the port to two GPIO pins, and opens it.</summary>
        public Esp32Uart(int txPin, int rxPin, int baudRate)
            : base(Route(txPin, rxPin), baudRate) => _byteMicroseconds = (BitsPerByte * 1_000_000 / baudRate) + 1;

        /// <summary>
        /// A write that does not fit the hardware's FIFO waits for the next 10 ms tick, and the driver does not tell
        /// how full that is. So this keeps an upper bound, as the time at which the line falls idle.
        /// </summary>
        internal override bool Reserve(int count)
        {
            int now = (int)HighResTimer.GetCurrent();
            if (count < FifoBytes && _idleAtMicroseconds - now is > 0 and int busyMicroseconds)
            {
                count += (busyMicroseconds / _byteMicroseconds) + 1;
            }

            _idleAtMicroseconds = now + ((count < FifoBytes ? count : FifoBytes) * _byteMicroseconds);
            return count <= UsableFifoBytes;
        }

        private static string Route(int txPin, int rxPin)
        {
            Configuration.SetPinFunction(txPin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(rxPin, DeviceFunction.COM2_RX);
            return "COM2";
        }
    }
}
