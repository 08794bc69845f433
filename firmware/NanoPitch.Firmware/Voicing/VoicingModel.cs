namespace NanoPitch
{
    /// <summary>
    /// The weights of a logistic model of voicing: for an estimator's evidence, for as much of it as the hop before had
    /// too, and for each decibel of the cues in <see cref="LevelCues"/>. They are fields, because a property costs the
    /// interpreter a call.
    /// </summary>
    internal sealed class VoicingModel
    {
        public readonly int BiasQ8;
        public readonly int EvidenceQ8;
        public readonly int LastingQ8;
        public readonly int BelowPeakQ12;
        public readonly int AboveFloorQ12;
        public readonly int ContrastQ12;

        public VoicingModel(
            int biasQ8, int evidenceQ8, int lastingQ8 = 0, int belowPeakQ12 = 0, int aboveFloorQ12 = 0,
            int contrastQ12 = 0)
        {
            BiasQ8 = biasQ8;
            EvidenceQ8 = evidenceQ8;
            LastingQ8 = lastingQ8;
            BelowPeakQ12 = belowPeakQ12;
            AboveFloorQ12 = aboveFloorQ12;
            ContrastQ12 = contrastQ12;
        }
    }
}
