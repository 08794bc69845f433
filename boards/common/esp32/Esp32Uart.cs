using System;

namespace NanoPitch.Boards
{
    /// <summary>
    /// A write that does not fit the hardware's FIFO waits for the next 10 ms tick, and the driver does not tell how
    /// full that is. So this keeps an upper bound, by a clock that moves a tick at a time.
    /// </summary>
    internal sealed class Esp32Uart : UartLink
    {
        private const int FifoBytes = 128;
        private const int TickMilliseconds = 10;

        private readonly int _bytesPerTick;
        private int _tickBeganMilliseconds;

        // What the FIFO held when this tick began, and that with all written since.
        private int _olderBytes;
        private int _heldBytes;

        // COM1 carries nanoFramework's own debugger.
        public Esp32Uart(int baudRate)
            : base("COM2", baudRate) => _bytesPerTick = baudRate / 10 * TickMilliseconds / 1000;

        protected override bool Reserve(int count)
        {
            int elapsed = (int)Environment.TickCount64 - _tickBeganMilliseconds;
            if (elapsed != 0)
            {
                // Only the older bytes have surely had a whole tick to leave.
                _tickBeganMilliseconds += elapsed;
                int held = _heldBytes - (_olderBytes < _bytesPerTick ? _olderBytes : _bytesPerTick);
                held = held < FifoBytes ? held : FifoBytes;
                if (elapsed != TickMilliseconds)
                {
                    held = elapsed is < 0 or > 1000 ? 0 : held - (_bytesPerTick * ((elapsed / TickMilliseconds) - 1));
                }

                _heldBytes = _olderBytes = held > 0 ? held : 0;
            }

            return (_heldBytes += count) <= FifoBytes;
        }
    }
}
