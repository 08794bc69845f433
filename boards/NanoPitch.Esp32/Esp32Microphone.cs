using System;
using System.Device.I2s;
using nanoFramework.Hardware.Esp32;

namespace NanoPitch.Boards
{
    /// <summary>
    /// Reads I2S bus 1 a whole DMA block at a time. The driver drops old blocks without a word when its queue is full,
    /// so losses are told from the clock.
    /// </summary>
    internal sealed class Esp32Microphone : BoardMicrophone
    {
        private const int BlockSamples = 256;
        private const int BlockBytes = BlockSamples * Board.SampleFrameBytes;
        private const int QueuedMilliseconds = 128;

        // The hardware timer is read with a tenth of the instructions that DateTime takes, and nobody can set it.
        private const long TicksPerMicrosecond = 10;

        /// <summary>A read that takes longer than this has waited for its block, and not just copied it.</summary>
        private const long WaitedTicks = 2 * TimeSpan.TicksPerMillisecond;

        /// <summary>
        /// The libraries allocate on every read and notification. The runtime collects only a full heap, which in
        /// PSRAM is megabytes of dead objects to walk, and takes longer than the queue lasts.
        /// </summary>
        private const int BlocksPerCollection = 64;

        private readonly byte[] _block;
        private readonly int _sampleRateHz;
        private readonly int _queuedBlocks;
        private readonly long _blockTicks;
        private readonly long _driftTicks;
        private readonly long _riskyLatenessTicks;
        private I2sDevice? _i2s;
        private int _blocksUntilCollection;

        // When the DMA completed the last block read. If it errs it is early, which makes a backlog look longer.
        private long _completedTicks;

        public Esp32Microphone(int sampleRateHz, Notices notices)
            : base(sampleRateHz, BlockSamples, notices)
        {
            _block = Buffer;
            _sampleRateHz = sampleRateHz;
            _queuedBlocks = sampleRateHz / 1000 * QueuedMilliseconds / BlockSamples;
            _blockTicks = TimeSpan.TicksPerSecond * BlockSamples / sampleRateHz;
            _driftTicks = _blockTicks / 1024;
            _riskyLatenessTicks = (_queuedBlocks * _blockTicks) - (_blockTicks / 2);
        }

        protected override long TicksSinceLastSample =>
            ((long)HighResTimer.GetCurrent() * TicksPerMicrosecond) - _completedTicks;

        protected override void Open()
        {
            // Failed tries leave exceptions behind.
            Collect();

            // Anything else loses data: 16 bits drop a quiet signal, and the mono formats every second sample.
            _i2s = new I2sDevice(new I2sConnectionSettings(1)
            {
                Mode = I2sMode.Master | I2sMode.Rx,
                CommunicationFormat = I2sCommunicationFormat.I2S,
                SampleRate = _sampleRateHz,
                BitsPerSample = I2sBitsPerSample.Bit32,
                ChannelFormat = I2sChannelFormat.RightLeft,
                BufferSize = (_queuedBlocks + 1) * BlockBytes,
            });
            _completedTicks = (long)HighResTimer.GetCurrent() * TicksPerMicrosecond;
        }

        protected override void Close()
        {
            I2sDevice? i2s = _i2s;
            _i2s = null;
            i2s?.Dispose();
        }

        protected override int Capture(out int lostSamples)
        {
            if (--_blocksUntilCollection == 0)
            {
                Collect();
            }

            long began = (long)HighResTimer.GetCurrent() * TicksPerMicrosecond;
            long now = ReadBlock();

            // Only a read that waited shows that the bus clock is slow. In a backlog the allowance would add up, and
            // hide that the queue is full.
            long due = _completedTicks + _blockTicks + (now - began > WaitedTicks ? _driftTicks : -_driftTicks);
            long lateness = now - due;
            if (lateness > _riskyLatenessTicks || lateness < -_blockTicks / 2)
            {
                lostSamples = CatchUp(now, due);
            }
            else
            {
                // A large correction at once could swallow a block that was counted twice.
                lostSamples = 0;
                _completedTicks = lateness > 0 ? due : lateness > -WaitedTicks ? now : due - WaitedTicks;
            }

            return BlockBytes;
        }

        /// <summary>
        /// Whether the queue overflowed, and where, cannot be known. So it is emptied until a read has to wait: that
        /// block is fresh, and the time of its arrival gives the number of samples that were passed over. If a stall
        /// passes for that wait, the next block comes too early, and leads here again.
        /// </summary>
        private int CatchUp(long now, long due)
        {
            int reads = 0;
            long began;
            long lateness;
            long mostOwedTicks = (_queuedBlocks + 2) * _blockTicks;
            do
            {
                began = now;
                now = ReadBlock();
                lateness = now - due;
                reads++;
            }
            while ((now - began < _blockTicks / 4 || (lateness < -_blockTicks / 2 && lateness > -mostOwedTicks))
                && reads <= 2 * (_queuedBlocks + 1));

            if (lateness < -_blockTicks / 2 || lateness > LongestStallTicks)
            {
                // The bus does not keep its rate, or a debugger has held the board: the grid is lost.
                _completedTicks = now;
                return reads * BlockSamples;
            }

            // Blocks come on a grid, and keeping to it lets a later count make up for a wrong one.
            long blocks = (lateness + (_blockTicks / 2)) / _blockTicks;
            _completedTicks = due + (blocks * _blockTicks);
            return blocks > 0 ? (int)blocks * BlockSamples : 1;
        }

        private long ReadBlock()
        {
            // This allocates a SpanByte. Keeping one would not help: the runtime copies a struct to the heap to pass
            // it.
            _i2s!.Read(_block);
            return (long)HighResTimer.GetCurrent() * TicksPerMicrosecond;
        }

        private void Collect()
        {
            _blocksUntilCollection = BlocksPerCollection;
            nanoFramework.Runtime.Native.GC.Run(false);
        }
    }
}
