using System;
using System.Threading;
using NanoPitch.Stm32.Native;

namespace NanoPitch.Boards
{
    /// <summary>Takes audio from the native ring buffer a hop at a time, and sleeps while it is empty.</summary>
    public sealed class Stm32Microphone : BoardMicrophone
    {
        /// <summary>Shorter would cut the delay a little, at the price of more polls for the interpreter.</summary>
        private const int PollMilliseconds = 5;

        private const int HopsPerSecond = 100;

        private readonly byte[] _hop;

        // In this second of audio. Counting sleeps costs the interpreter less than reading the clock.
        private int _hopsLeft;
        private int _sleeps;

        /// <summary>A microphone on PB12 (WS), PB13 (CK) and PB15 (SD). Capture starts with the first read.</summary>
        public Stm32Microphone(MicrophoneModel model)
            : base(model, SampleRateOf(model) / HopsPerSecond) => _hop = Buffer;

        /// <summary>About a hop is in the ring or half read. Reading the clock on every hop would cost more.</summary>
        internal override long TicksSinceLastSample => 10 * TimeSpan.TicksPerMillisecond;

        internal override void Open()
        {
            I2sCapture.Start(SampleRateHz);
            _hopsLeft = HopsPerSecond;
            _sleeps = 0;
        }

        internal override void Close() => I2sCapture.Stop();

        internal override int Capture(out int lostSamples)
        {
            byte[] hop = _hop;
            int bytes = hop.Length;
            lostSamples = 0;
            for (int got = I2sCapture.Read(hop, 0, bytes); got != bytes; got += I2sCapture.Read(hop, got, bytes - got))
            {
                int lost = I2sCapture.TakeLostFrames();
                if (lost != 0)
                {
                    // No read may span a gap.
                    lostSamples += lost + (got / SampleFrameBytes);
                    got = 0;
                }

                Thread.Sleep(PollMilliseconds);
                _sleeps++;
            }

            if (--_hopsLeft == 0)
            {
                int idlePercent = _sleeps * PollMilliseconds / 10;
                LoadPercent = idlePercent < 100 ? 100 - idlePercent : 0;
                _hopsLeft = HopsPerSecond;
                _sleeps = 0;
            }

            return bytes;
        }
    }
}
