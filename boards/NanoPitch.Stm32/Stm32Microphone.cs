using System;
using System.Threading;
using NanoPitch.Stm32.Native;

namespace NanoPitch.Boards
{
    /// <summary>Takes audio from the native ring buffer a hop at a time, and sleeps while it is empty.</summary>
    internal sealed class Stm32Microphone : BoardMicrophone
    {
        /// <summary>Shorter would cut the delay a little, at the price of more polls for the interpreter.</summary>
        private const int PollMilliseconds = 5;

        private readonly int _sampleRateHz;
        private readonly byte[] _hop;

        public Stm32Microphone(int sampleRateHz, Notices notices)
            : base(sampleRateHz, sampleRateHz / 100, notices)
        {
            _sampleRateHz = sampleRateHz;
            _hop = Buffer;
        }

        /// <summary>About a hop is in the ring or half read. Reading the clock on every hop would cost more.</summary>
        protected override long TicksSinceLastSample => 10 * TimeSpan.TicksPerMillisecond;

        protected override void Open() => I2sCapture.Start(_sampleRateHz);

        protected override void Close() => I2sCapture.Stop();

        protected override int Capture(out int lostSamples)
        {
            byte[] hop = _hop;
            int wanted = hop.Length;
            lostSamples = 0;
            while ((wanted -= I2sCapture.Read(hop, hop.Length - wanted, wanted)) != 0)
            {
                int lost = I2sCapture.TakeLostFrames();
                if (lost != 0)
                {
                    // No read may span a gap.
                    lostSamples += lost + ((hop.Length - wanted) / Board.SampleFrameBytes);
                    wanted = hop.Length;
                }

                Thread.Sleep(PollMilliseconds);
            }

            return hop.Length;
        }
    }
}
