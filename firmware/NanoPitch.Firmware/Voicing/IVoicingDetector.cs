namespace NanoPitch
{
    /// <summary>Turns the C library's evidence into a probability of voicing. It must not allocate.</summary>
    internal interface IVoicingDetector
    {
        /// <summary>How many hops its answer lags behind the analysis that it is given.</summary>
        int DelayHops { get; }

        /// <summary>
        /// Called once a hop, with an array indexed by <see cref="Analysis"/>. Returns the probability, 0 to 32767, for
        /// the moment <see cref="DelayHops"/> earlier, and leaves that moment's pitch at
        /// <see cref="Analysis.PitchMillihertz"/>.
        /// </summary>
        int ProbabilityQ15(int[] analysis);

        /// <summary>Forgets all earlier hops.</summary>
        void Reset();
    }
}
