using System;
using System.Threading;

namespace NanoPitch.Boards
{
    /// <summary>
    /// Opens a driver again when it fails. Until that works it gives silence in real time, so that the links go on
    /// and tell of no signal; then it reports the rest of the time as lost.
    /// </summary>
    internal abstract class BoardMicrophone : IMicrophone
    {
        /// <summary>A longer step of the clock is someone setting it, not a stall.</summary>
        protected const long LongestStallTicks = TimeSpan.TicksPerHour;

        private const long RetryTicks = 50 * TimeSpan.TicksPerMillisecond;

        private readonly Notices _notices;
        private readonly long _sampleTicks;
        private bool _isOpen;

        // While closed: the moment up to which audio or silence has been given, and how much of that since a try.
        private long _givenTicks;
        private long _silentTicks;

        protected BoardMicrophone(int sampleRateHz, int bufferSamples, Notices notices)
        {
            _notices = notices;
            _sampleTicks = TimeSpan.TicksPerSecond / sampleRateHz;
            Buffer = new byte[bufferSamples * Board.SampleFrameBytes];
        }

        public byte[] Buffer { get; }

        /// <summary>How long ago the last sample that was read came in, as nearly as is known.</summary>
        protected abstract long TicksSinceLastSample { get; }

        public void Start()
        {
            _givenTicks = DateTime.UtcNow.Ticks;
            TryOpen();
        }

        public int Read(out int lostSamples)
        {
            if (_isOpen)
            {
                try
                {
                    return Capture(out lostSamples);
                }
                catch (Exception failure)
                {
                    _notices.Warn("the microphone", failure);
                    Restart();
                }
            }

            return ReadWhileClosed(out lostSamples);
        }

        /// <summary>Makes the next read open the driver afresh, and report a gap.</summary>
        public void Restart()
        {
            if (_isOpen)
            {
                long sinceTicks = TicksSinceLastSample;
                _givenTicks = DateTime.UtcNow.Ticks - sinceTicks;
                CloseQuietly();
                _silentTicks = RetryTicks;
            }
        }

        protected abstract void Open();

        /// <summary>Also called after an <see cref="Open"/> that threw.</summary>
        protected abstract void Close();

        /// <summary>As <see cref="IMicrophone.Read"/>, with an open driver.</summary>
        protected abstract int Capture(out int lostSamples);

        private int ReadWhileClosed(out int lostSamples)
        {
            if (_silentTicks >= RetryTicks && TryOpen())
            {
                try
                {
                    int missedSamples = (int)(TicksBehind() / _sampleTicks);
                    int count = Capture(out lostSamples);
                    lostSamples += missedSamples > 0 ? missedSamples : 1;
                    return count;
                }
                catch (Exception failure)
                {
                    _notices.Warn("the microphone", failure);
                    CloseQuietly();
                }
            }

            long bufferTicks = Buffer.Length / Board.SampleFrameBytes * _sampleTicks;
            long earlyTicks = bufferTicks - TicksBehind();
            if (earlyTicks > 0)
            {
                Thread.Sleep((int)(earlyTicks / TimeSpan.TicksPerMillisecond));
            }

            _givenTicks += bufferTicks;
            _silentTicks += bufferTicks;
            Array.Clear(Buffer, 0, Buffer.Length);
            lostSamples = 0;
            return Buffer.Length;
        }

        private long TicksBehind()
        {
            long now = DateTime.UtcNow.Ticks;
            if (now - _givenTicks is < -RetryTicks or > LongestStallTicks)
            {
                _givenTicks = now;
            }

            return now - _givenTicks;
        }

        private bool TryOpen()
        {
            _silentTicks = 0;
            try
            {
                Open();
                _isOpen = true;
            }
            catch (Exception failure)
            {
                _notices.Warn("the microphone", failure);
                CloseQuietly();
            }

            return _isOpen;
        }

        private void CloseQuietly()
        {
            _isOpen = false;
            try
            {
                Close();
            }
            catch (Exception)
            {
                // The failure that led here has been told of, and opening may work all the same.
            }
        }
    }
}
