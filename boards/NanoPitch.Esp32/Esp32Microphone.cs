using System;
using System.Device.I2s;
using System.Threading;
using nanoFramework.Hardware.Esp32;

namespace NanoPitch.Boards
{
    /// <summary>
    /// Reads I2S bus 1, 32 ms at a time, so that the analysis fills the cache once for three hops. The driver drops old
    /// DMA blocks without a word when its queue is full, so losses are told from the clock.
    /// </summary>
    public sealed class Esp32Microphone : BoardMicrophone
    {
        private const int BlockSamples = 256;
        private const int BlockBytes = BlockSamples * SampleFrameBytes;
        private const int ReadMilliseconds = 32;
        private const long ReadTicks = ReadMilliseconds * TimeSpan.TicksPerMillisecond;
        private const long DriftTicks = ReadTicks / 1024;
        private const int QueuedMilliseconds = 128;

        // The hardware timer is read with a tenth of the instructions that DateTime takes, and nobody can set it.
        private const long TicksPerMicrosecond = 10;

        /// <summary>A read that takes longer than this has waited for its block, and not just copied it.</summary>
        private const long WaitedTicks = 2 * TimeSpan.TicksPerMillisecond;

        /// <summary>
        /// The libraries allocate on every read and notification. The runtime collects only a full heap, which in
        /// PSRAM is megabytes of dead objects to walk, and takes longer than the queue lasts.
        /// </summary>
        private const int ReadsPerCollection = 64;

        private readonly byte[] _audio;
        private readonly int _queuedBlocks;
        private readonly long _blockTicks;
        private readonly long _riskyLatenessTicks;
        private I2sDevice? _i2s;
        private int _readsUntilCollection;

        // When the DMA completed the last block read. If it errs it is early, which makes a backlog look longer.
        private long _completedTicks;

        // Of the time since the load was last worked out, the part spent in reads.
        private long _loadBeganTicks;
        private long _readingTicks;

        /// <summary>Routes the bus to three GPIO pins. Capture starts with the first read.</summary>
        public Esp32Microphone(MicrophoneModel model, int bitClockPin, int wordSelectPin, int dataPin)
            : base(model, SampleRateOf(model) / 1000 * ReadMilliseconds)
        {
            Configuration.SetPinFunction(bitClockPin, DeviceFunction.I2S1_BCK);
            Configuration.SetPinFunction(wordSelectPin, DeviceFunction.I2S1_WS);
            Configuration.SetPinFunction(dataPin, DeviceFunction.I2S1_MDATA_IN);
            _audio = Buffer;
            _queuedBlocks = SampleRateHz / 1000 * QueuedMilliseconds / BlockSamples;
            _blockTicks = TimeSpan.TicksPerSecond * BlockSamples / SampleRateHz;
            _riskyLatenessTicks = (_queuedBlocks * _blockTicks) - ReadTicks + (_blockTicks / 2);
        }

        internal override long TicksSinceLastSample =>
            ((long)HighResTimer.GetCurrent() * TicksPerMicrosecond) - _completedTicks;

        internal override void Open()
        {
            // Failed tries leave exceptions behind.
            Collect();

            // Anything else loses data: 16 bits drop a quiet signal, and the mono formats every second sample.
            _i2s = new I2sDevice(new I2sConnectionSettings(1)
            {
                Mode = I2sMode.Master | I2sMode.Rx,
                CommunicationFormat = I2sCommunicationFormat.I2S,
                SampleRate = SampleRateHz,
                BitsPerSample = I2sBitsPerSample.Bit32,
                ChannelFormat = I2sChannelFormat.RightLeft,
                BufferSize = (_queuedBlocks + 1) * BlockBytes,
            });
            _completedTicks = _loadBeganTicks = (long)HighResTimer.GetCurrent() * TicksPerMicrosecond;
            _readingTicks = 0;
        }

        internal override void Close()
        {
            I2sDevice? i2s = _i2s;
            _i2s = null;
            i2s?.Dispose();
        }

        internal override int Capture(out int lostSamples)
        {
            // The runtime changes threads by itself only every 20 ms, and never during the read.
            Thread.Sleep(0);
            if (--_readsUntilCollection == 0)
            {
                Collect();
            }

            long began = (long)HighResTimer.GetCurrent() * TicksPerMicrosecond;
            long now = ReadAudio();
            _readingTicks += now - began;
            if (now - _loadBeganTicks >= TimeSpan.TicksPerSecond)
            {
                LoadPercent = 100 - (int)(100 * _readingTicks / (now - _loadBeganTicks));
                _loadBeganTicks = now;
                _readingTicks = 0;
            }

            // Only a read that waited shows that the bus clock is slow. In a backlog the allowance would add up, and
            // hide that the queue is full.
            long due = _completedTicks + ReadTicks + (now - began > WaitedTicks ? DriftTicks : -DriftTicks);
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

            return _audio.Length;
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
                now = ReadAudio();
                lateness = now - due;
                reads++;
            }
            while ((now - began < _blockTicks / 4 || (lateness < -_blockTicks / 2 && lateness > -mostOwedTicks))
                && reads <= 2 * (_queuedBlocks + 1));

            if (lateness < -_blockTicks / 2 || lateness > LongestStallTicks)
            {
                // The bus does not keep its rate, or a debugger has held the board: the grid is lost.
                _completedTicks = now;
                return reads * _audio.Length / SampleFrameBytes;
            }

            // Blocks come on a grid, and keeping to it lets a later count make up for a wrong one.
            long blocks = (lateness + (_blockTicks / 2)) / _blockTicks;
            _completedTicks = due + (blocks * _blockTicks);
            return blocks > 0 ? (int)blocks * BlockSamples : 1;
        }

        private long ReadAudio()
        {
            // This allocates a SpanByte. Keeping one would not help: the runtime copies a struct to the heap to pass
            // it.
            _i2s!.Read(_audio);
            return (long)HighResTimer.GetCurrent() * TicksPerMicrosecond;
        }

        private void Collect()
        {
            _readsUntilCollection = ReadsPerCollection;
            nanoFramework.Runtime.Native.GC.Run(false);
        }
    }
}
