using System;
using System.Threading;

namespace NanoPitch.Boards
{
    /// <summary>
    /// A board's I2S microphone. A driver that fails is opened again. Until that works, and while capture is stopped,
    /// reads give silence in real time, so that the links go on; then the rest of the time is reported as lost.
    /// </summary>
    public abstract partial class BoardMicrophone : IBoardMicrophone, IDisposable
    {
        /// <summary>Both boards deliver two 32-bit slots, and leave the choice between them to the C library.</summary>
        internal const int SampleFrameBytes = 8;

        /// <summary>A longer step of the clock is someone setting it, not a stall.</summary>
        internal const long LongestStallTicks = TimeSpan.TicksPerHour;

        private const long RetryTicks = 50 * TimeSpan.TicksPerMillisecond;

        private readonly long _sampleTicks;
        private bool _isOpen;
        private bool _isStopped;

        // While closed: the moment up to which audio or silence has been given, and how much of that since a try.
        private long _givenTicks;
        private long _silentTicks;

        internal BoardMicrophone(MicrophoneModel model, int bufferSamples)
        {
            SampleRateHz = SampleRateOf(model);
            _sampleTicks = TimeSpan.TicksPerSecond / SampleRateHz;
            Buffer = new byte[bufferSamples * SampleFrameBytes];
        }

        /// <inheritdoc/>
        public byte[] Buffer { get; }

        /// <summary>The rate that its model is run at.</summary>
        public int SampleRateHz { get; }

        /// <inheritdoc/>
        public int LoadPercent { get; internal set; } = -1;

        /// <summary>Hears of the driver's failures; <see cref="PitchDevice.ReportFailure"/> will do.</summary>
        public FailureHandler? Failed { get; set; }

        internal bool HasStarted { get; private set; }

        /// <summary>How long ago the last sample that was read came in, as nearly as is known.</summary>
        internal abstract long TicksSinceLastSample { get; }

        /// <summary>Sets the sample rate and the slots to those of this microphone's audio.</summary>
        public void DescribeFormat(PitchSettings settings)
        {
            (settings ?? throw new ArgumentNullException(nameof(settings))).SampleRateHz = SampleRateHz;
            settings.SlotBits = 32;
            settings.SlotCount = 2;
        }

        /// <inheritdoc/>
        public void StartCapture()
        {
            _isStopped = false;
            if (!HasStarted)
            {
                HasStarted = true;
                _givenTicks = DateTime.UtcNow.Ticks;
                TryOpen();
            }
        }

        /// <inheritdoc/>
        public void StopCapture()
        {
            _isStopped = true;
            Restart();
        }

        /// <summary>Stops capture, which frees the bus.</summary>
        public void Dispose()
        {
            StopCapture();
            GC.SuppressFinalize(this);
        }

        /// <summary>As <see cref="IMicrophone.Read"/>. The first read starts capture, unless it is stopped.</summary>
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
                    Report(failure);
                    Restart();
                }
            }
            else if (!HasStarted && !_isStopped)
            {
                StartCapture();
                return Read(out lostSamples);
            }

            return ReadWhileClosed(out lostSamples);
        }

        internal static int SampleRateOf(MicrophoneModel model) => model switch
        {
            MicrophoneModel.Inmp441 => 8000,
            MicrophoneModel.Sph0645 => 16_000,
            _ => throw new ArgumentException("The microphone model is unknown."),
        };

        /// <summary>Makes the next read of a running capture open the driver afresh, and report a gap.</summary>
        internal void Restart()
        {
            if (_isOpen)
            {
                long sinceTicks = TicksSinceLastSample;
                _givenTicks = DateTime.UtcNow.Ticks - sinceTicks;
                CloseQuietly();
                _silentTicks = RetryTicks;
            }
        }

        internal abstract void Open();

        /// <summary>Also called after an <see cref="Open"/> that threw.</summary>
        internal abstract void Close();

        /// <summary>As <see cref="IMicrophone.Read"/>, with an open driver.</summary>
        internal abstract int Capture(out int lostSamples);

        private int ReadWhileClosed(out int lostSamples)
        {
            if (!_isStopped && _silentTicks >= RetryTicks && TryOpen())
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
                    Report(failure);
                    CloseQuietly();
                }
            }

            long bufferTicks = Buffer.Length / SampleFrameBytes * _sampleTicks;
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
            if (_givenTicks == 0 || now - _givenTicks is < -RetryTicks or > LongestStallTicks)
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
                Report(failure);
                CloseQuietly();
            }

            return _isOpen;
        }

        private void CloseQuietly()
        {
            _isOpen = false;
            LoadPercent = -1;
            try
            {
                Close();
            }
            catch (Exception)
            {
                // The failure that led here has been told of, and opening may work all the same.
            }
        }

        private void Report(Exception failure) => Failed?.Invoke("the microphone", failure);
    }
}
