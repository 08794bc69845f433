namespace NanoPitch
{
    /// <summary>The pitch estimators. A firmware image may hold only some of them.</summary>
    public enum PitchMethod
    {
        /// <summary>Harmonic cues fused by a small recurrent network; the most accurate.</summary>
        Fused = 0,

        /// <summary>The fused estimator with smaller weights.</summary>
        FusedLite = 1,

        /// <summary>Complex-domain harmonic summation.</summary>
        Complex = 2,

        /// <summary>The cepstrum.</summary>
        Cep = 3,

        /// <summary>The harmonic product spectrum.</summary>
        Hps = 4,

        /// <summary>Summation of residual harmonics.</summary>
        Srh = 5,

        /// <summary>The cepstrum, from the phase spectrum.</summary>
        CepPhase = 6,

        /// <summary>The harmonic product spectrum, from the phase spectrum.</summary>
        HpsPhase = 7,

        /// <summary>Summation of residual harmonics, from the phase spectrum.</summary>
        SrhPhase = 8,

        /// <summary>Autocorrelation over a short window.</summary>
        AcfShort = 9,

        /// <summary>Autocorrelation over a long window made by spectral refinement.</summary>
        AcfRefined = 10,

        /// <summary>Whichever of the two autocorrelations is more probably voiced.</summary>
        AcfAdaptive = 11,
    }
}
