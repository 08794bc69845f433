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
        private const int JustJumped = 1 << (RunFrames - 1); // each smooth frame shifts it down
        private const int RunDelay = RunFrames / 2;
        private const int MedianFrames = RunningMedian.Length;
        private const int MedianMask = (1 << MedianFrames) - 1;

        // The threshold forgets unvoiced frames with a time constant of 2^6 of them.
        private const int MemoryBits = 6;

        // Until unvoiced frames have been seen. A track that is smooth in silence too may never show any.
        private const int FirstMeanQ21 = (1 << 21) / 5;

        // How far back the frame lies that leaves the median.
        private const int OldestFrame = RunDelay + MedianFrames;

        private readonly IVoicingDetector _source;

        // The newest first. Moving them all along is one native call, and costs less than a ring's arithmetic.
        private readonly int[] _pitchesMillihertz = new int[OldestFrame + 1];
        private readonly RunningMedian _median = new();

        // For each pattern of frames that passed, their share.
        private readonly short[] _sharesQ15 = new short[MedianMask + 1];
        private int _lastScoreQ15;
        private int _middleScoreQ15;
        private int _jumpBits = JustJumped;
        private int _meanQ21 = FirstMeanQ21;
        private int _varianceQ30;
        private int _passedBits;

        /// <param name="source">Gives each frame's score and pitch, with no delay.</param>
        public FiveStepVoicing(IVoicingDetector source)
        {
            _source = source;
            for (int pattern = 1; pattern <= MedianMask; pattern++)
            {
                int passed = 0;
                for (int bits = pattern; bits != 0; bits >>= 1)
                {
                    passed += bits & 1;
                }

                _sharesQ15[pattern] = (short)(passed * short.MaxValue / MedianFrames);
            }
        }

        public int DelayHops => RunDelay + (MedianFrames / 2);

        public int ProbabilityQ15(int[] analysis)
        {
            int[] pitches = _pitchesMillihertz;
            Array.Copy(pitches, 0, pitches, 1, OldestFrame);
            int excessQ15 = _middleScoreQ15 - (_meanQ21 >> MemoryBits);
            _middleScoreQ15 = _lastScoreQ15;
            _lastScoreQ15 = _source.ProbabilityQ15(analysis);
            pitches[0] = analysis[Analysis.PitchMillihertz];

            // Steps 1 and 2: the middle of a run of small steps.
            _jumpBits = pitches[0] - pitches[1] is >= GreatestStepMillihertz or <= -GreatestStepMillihertz
                ? JustJumped
                : _jumpBits >> 1;

            // Steps 3 and 4: and more than a standard deviation above the mean score of the other frames.
            int passedBits = (_passedBits << 1) & MedianMask;
            if (_jumpBits != 0)
            {
                _meanQ21 += excessQ15;
                _varianceQ30 += ((excessQ15 * excessQ15) - _varianceQ30) >> MemoryBits;
            }
            else if (excessQ15 > 0 && excessQ15 * excessQ15 > _varianceQ30)
            {
                passedBits++;
            }

            // Step 5: the medians of the flags and of the pitch.
            _passedBits = passedBits;
            analysis[Analysis.PitchMillihertz] = _median.Replace(pitches[OldestFrame], pitches[RunDelay]);
            return _sharesQ15[passedBits];
        }

        public void Reset()
        {
            _source.Reset();
            Array.Clear(_pitchesMillihertz, 0, OldestFrame + 1);
            _lastScoreQ15 = 0;
            _middleScoreQ15 = 0;
            _median.Reset();
            _jumpBits = JustJumped;
            _meanQ21 = FirstMeanQ21;
            _varianceQ30 = 0;
            _passedBits = 0;
        }
    }
}
