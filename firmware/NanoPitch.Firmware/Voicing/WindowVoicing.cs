namespace NanoPitch
{
    /// <summary>
    /// The voicing of Madhu and Krini: a logistic model on each window's normalised correlation (equations 8 and 9),
    /// and with two windows the estimate of the more probable one (equation 10).
    /// </summary>
    internal sealed class WindowVoicing : IVoicingDetector
    {
        private readonly VoicingModel _first;
        private readonly VoicingModel? _second;

        public WindowVoicing(VoicingModel first, VoicingModel? second)
        {
            _first = first;
            _second = second;
        }

        public int DelayHops => 0;

        public int ProbabilityQ15(int[] analysis)
        {
            VoicingModel? model = _first;
            int logitQ8 = model.BiasQ8 + ((model.EvidenceQ8 * analysis[Analysis.EvidenceQ15]) >> 15);

            // The idle gate leaves no second estimate.
            if ((model = _second) != null && analysis[Analysis.SecondPitchMillihertz] != 0)
            {
                int secondLogitQ8 = model.BiasQ8 + ((model.EvidenceQ8 * analysis[Analysis.SecondEvidenceQ15]) >> 15);
                if (secondLogitQ8 >= logitQ8)
                {
                    logitQ8 = secondLogitQ8;
                    analysis[Analysis.PitchMillihertz] = analysis[Analysis.SecondPitchMillihertz];
                }
            }

            return Logistic.ProbabilityQ15(logitQ8);
        }

        public void Reset()
        {
        }
    }
}
