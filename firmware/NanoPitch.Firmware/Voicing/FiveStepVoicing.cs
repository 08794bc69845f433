using System;

namespace NanoPitch
{
    /// <summary>
    /// The five-step detector of Loweimi, Barker and Hain, made causal. Its confidence is the share of the median's
    /// seven frames that passed the first four steps, so a threshold of one half is the paper's median.
    /// </summary>
    internal sealed class FiveStepVoicing : IVoicingDetector
    {
        private const int GreatestStepMillihertz = 30_000;
        private const int RunFrames = 5;
        private const int RunDelay = RunFrames / 2;
        private const int MedianFrames = 7;

        // The threshold forgets unvoiced frames with a time constant of 2^6 of them.
        private const int MemoryBits = 6;

        // Until unvoiced frames have been heard. A track that is smooth in silence too may never show any.
        private const int FirstMeanQ21 = (1 << 21) / 5;

        // A power of two that reaches back to the frame leaving the median.
        private const int RingMask = 15;

        private readonly IVoicingDetector _source;
        private readonly int[] _pitchesMillihertz = new int[RingMask + 1];
        private readonly int[] _scoresQ15 = new int[RingMask + 1];
        private readonly RunningMedian _median = new(MedianFrames);
        private int _newest;
        private int _smoothRun;
        private int _meanQ21 = FirstMeanQ21;
        private int _varianceQ30;
        private int _passedBits;
        private int _passedCount;

        /// <param name="source">Gives each frame's score and pitch, with no delay.</param>
        public FiveStepVoicing(IVoicingDetector source) => _source = source;

        public int DelayHops => RunDelay + (MedianFrames / 2);

        public int ProbabilityQ15(int[] analysis)
        {
            int[] pitches = _pitchesMillihertz;
            int previous = pitches[_newest];
            int newest = _newest = (_newest + 1) & RingMask;
            _scoresQ15[newest] = _source.ProbabilityQ15(analysis);
            int step = (pitches[newest] = analysis[Analysis.PitchMillihertz]) - previous;

            // Steps 1 and 2: the middle of a run of small steps.
            if (step >= GreatestStepMillihertz || step <= -GreatestStepMillihertz)
            {
                _smoothRun = 0;
            }
            else if (_smoothRun < RunFrames)
            {
                _smoothRun++;
            }

            // Steps 3 and 4: and more than a standard deviation above the mean score of the other frames.
            int middle = (newest - RunDelay) & RingMask;
            int excessQ15 = _scoresQ15[middle] - (_meanQ21 >> MemoryBits);
            int passed = 0;
            if (_smoothRun < RunFrames)
            {
                _meanQ21 += excessQ15;
                _varianceQ30 += ((excessQ15 * excessQ15) - _varianceQ30) >> MemoryBits;
            }
            else if (excessQ15 > 0 && excessQ15 * excessQ15 > _varianceQ30)
            {
                passed = 1;
            }

            // Step 5: the medians of the flags and of the pitch.
            _passedBits = (_passedBits << 1) | passed;
            _passedCount += passed - ((_passedBits >> MedianFrames) & 1);
            analysis[Analysis.PitchMillihertz] =
                _median.Replace(pitches[(middle - MedianFrames) & RingMask], pitches[middle]);
            return _passedCount * short.MaxValue / MedianFrames;
        }

        public void Reset()
        {
            _source.Reset();
            Array.Clear(_pitchesMillihertz, 0, RingMask + 1);
            Array.Clear(_scoresQ15, 0, RingMask + 1);
            _median.Reset();
            _smoothRun = 0;
            _meanQ21 = FirstMeanQ21;
            _varianceQ30 = 0;
            _passedBits = 0;
            _passedCount = 0;
        }
    }
}
