using System;
using System.Device.I2s;

namespace NanoPitch.Boards
{
    /// <summary>
    /// Reads I2S bus 1 a whole DMA block at a time. The driver drops old blocks without a word when its queue is full,
    /// so losses are told from the clock.
    /// </summary>
    internal sealed class Esp32Microphone : IMicrophone
    {
        private const int BlockSamples = 256;
        private const int BlockBytes = BlockSamples * Board.SampleFrameBytes;
        private const int QueuedMilliseconds = 128;

        /// <summary>A longer step of the clock is someone setting it, not a stall.</summary>
        private const long LongestStallTicks = TimeSpan.TicksPerHour;

        private readonly I2sDevice _i2s;
        private readonly byte[] _block = new byte[BlockBytes];
        private readonly int _queuedBlocks;
        private readonly long _blockTicks;
        private readonly long _slowestBlockTicks;
        private readonly long _riskyLatenessTicks;

        // The latest moment at which the DMA can have completed the last block read.
        private long _completedTicks;

        public Esp32Microphone(int sampleRateHz)
        {
            _queuedBlocks = sampleRateHz / 1000 * QueuedMilliseconds / BlockSamples;
            _blockTicks = TimeSpan.TicksPerSecond * BlockSamples / sampleRateHz;
            _slowestBlockTicks = _blockTicks + (_blockTicks / 1024);
            _riskyLatenessTicks = (_queuedBlocks * _blockTicks) - (_blockTicks / 2);

            // Anything else loses data: 16 bits drop a quiet signal, and the mono formats every second sample.
            _i2s = new I2sDevice(new I2sConnectionSettings(1)
            {
                Mode = I2sMode.Master | I2sMode.Rx,
                CommunicationFormat = I2sCommunicationFormat.I2S,
                SampleRate = sampleRateHz,
                BitsPerSample = I2sBitsPerSample.Bit32,
                ChannelFormat = I2sChannelFormat.RightLeft,
                BufferSize = (_queuedBlocks + 1) * BlockBytes,
            });
            _completedTicks = DateTime.UtcNow.Ticks;
        }

        public byte[] Buffer => _block;

        public int Read(out int lostSamples)
        {
            long now = ReadBlock();
            long due = _completedTicks + _slowestBlockTicks;
            lostSamples = 0;
            if (now - due > _riskyLatenessTicks)
            {
                lostSamples = CatchUp(now, due) * BlockSamples;
            }
            else
            {
                _completedTicks = due < now ? due : now;
            }

            return BlockBytes;
        }

        /// <summary>
        /// Whether the queue overflowed, and where, cannot be known. So it is emptied until a read has to wait: that
        /// block is fresh, and the time of its arrival gives the number of blocks that were passed over.
        /// </summary>
        private int CatchUp(long now, long due)
        {
            int reads = 0;
            long began;
            do
            {
                began = now;
                now = ReadBlock();
                reads++;
            }
            while (now - began < _blockTicks / 4 && reads <= _queuedBlocks + 2);

            _completedTicks = now;
            return now - due > LongestStallTicks ? reads : (int)((now - due + (_blockTicks / 2)) / _blockTicks);
        }

        private long ReadBlock()
        {
            // This allocates a SpanByte. Keeping one would not help: the runtime copies a struct to the heap to pass
            // it.
            _i2s.Read(_block);
            return DateTime.UtcNow.Ticks;
        }
    }
}
