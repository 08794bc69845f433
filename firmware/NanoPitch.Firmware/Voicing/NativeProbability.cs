namespace NanoPitch
{
    /// <summary>For the fused methods, whose evidence already is a calibrated probability.</summary>
    internal sealed class NativeProbability : IVoicingDetector
    {
        public int DelayHops => 0;

        public int ProbabilityQ15(int[] analysis) => analysis[Analysis.EvidenceQ15];

        public void Reset()
        {
        }
    }
}
