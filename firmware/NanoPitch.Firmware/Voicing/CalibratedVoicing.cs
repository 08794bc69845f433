namespace NanoPitch
{
    /// <summary>A logistic model on an estimator's evidence and on the level around it.</summary>
    internal sealed class CalibratedVoicing : IVoicingDetector
    {
        private readonly VoicingModel _model;
        private readonly LevelCues _level;
        private int _previousQ15;

        public CalibratedVoicing(VoicingModel model, int estimatorDelayHops)
        {
            _model = model;
            _level = new LevelCues(estimatorDelayHops);
        }

        public int DelayHops => 0;

        public int ProbabilityQ15(int[] analysis)
        {
            VoicingModel model = _model;
            LevelCues level = _level;
            level.Update(analysis[Analysis.LevelDbQ8]);

            // Noise gives a high score now and then, but seldom twice running.
            int evidenceQ15 = analysis[Analysis.EvidenceQ15];
            int lastingQ15 = evidenceQ15 < _previousQ15 ? evidenceQ15 : _previousQ15;
            _previousQ15 = evidenceQ15;

            // A fricative stands above the floor too, so that height counts only as far as the evidence lasts.
            int levelLogitQ20 = (model.BelowPeakQ12 * level.BelowPeakDbQ8)
                + (model.AboveFloorQ12 * ((level.AboveFloorDbQ8 * lastingQ15) >> 15))
                + (model.ContrastQ12 * level.ContrastDbQ8);
            return Logistic.ProbabilityQ15(model.BiasQ8 + ((model.EvidenceQ8 * evidenceQ15) >> 15)
                + ((model.LastingQ8 * lastingQ15) >> 15) + (levelLogitQ20 >> 12));
        }

        public void Reset()
        {
            _level.Reset();
            _previousQ15 = 0;
        }
    }
}
