namespace NanoPitch
{
    /// <summary>How an estimator's evidence becomes the confidence that is held against the threshold.</summary>
    public enum VoicingMode
    {
        /// <summary>Five-step for the cepstrum, HPS and SRH methods; calibrated for the others.</summary>
        MethodDefault = 0,

        /// <summary>Each frame's own calibrated probability, with no further delay.</summary>
        Calibrated = 1,

        /// <summary>The five-step detector, which smooths over time and so adds delay.</summary>
        FiveStep = 2,
    }
}
