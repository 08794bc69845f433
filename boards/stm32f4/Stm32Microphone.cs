using System.Threading;
using NanoPitch.Stm32.Native;

namespace NanoPitch.Boards
{
    /// <summary>Takes audio from the native ring buffer a hop at a time, and sleeps while it is empty.</summary>
    internal sealed class Stm32Microphone : IMicrophone
    {
        /// <summary>Shorter would cut the delay a little, at the price of more polls for the interpreter.</summary>
        private const int PollMilliseconds = 5;

        private readonly byte[] _hop;

        public Stm32Microphone(int sampleRateHz)
        {
            _hop = new byte[sampleRateHz / 100 * Board.SampleFrameBytes];
            I2sCapture.Start(sampleRateHz);
        }

        public byte[] Buffer => _hop;

        public int Read(out int lostSamples)
        {
            lostSamples = 0;
            int count;
            while ((count = I2sCapture.Read(_hop, 0, _hop.Length)) == 0)
            {
                lostSamples += I2sCapture.TakeLostFrames();
                Thread.Sleep(PollMilliseconds);
            }

            return count;
        }
    }
}
