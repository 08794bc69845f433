namespace NanoPitch
{
    /// <summary>The audio format, and how to track it. A <see cref="PitchTracker"/> checks and copies them.</summary>
    public sealed class PitchSettings
    {
        /// <summary>The estimator.</summary>
        public PitchMethod Method { get; set; } = PitchMethod.Fused;

        /// <summary>Variations of the estimator.</summary>
        public PitchOptions Options { get; set; }

        /// <summary>8000, or 16000, which is decimated.</summary>
        public int SampleRateHz { get; set; } = 8000;

        /// <summary>16, 24 (packed) or 32; samples are signed and little-endian.</summary>
        public int SlotBits { get; set; } = 16;

        /// <summary>1, or 2 interleaved slots.</summary>
        public int SlotCount { get; set; } = 1;

        /// <summary>The slot to analyse, from 0.</summary>
        public int Slot { get; set; }

        /// <summary>The lowest pitch to report, at least 50.</summary>
        public int MinHz { get; set; } = 50;

        /// <summary>The highest pitch to report, at most 500.</summary>
        public int MaxHz { get; set; } = 500;

        /// <summary>How the estimator's evidence becomes a confidence.</summary>
        public VoicingMode Voicing { get; set; }

        /// <summary>The confidence, 0 to 1, at which voicing begins.</summary>
        public float Threshold { get; set; } = 0.5f;

        /// <summary>
        /// How far confidence must fall below the threshold for voicing to end; at most half of it counts.
        /// </summary>
        public float Hysteresis { get; set; } = 0.05f;

        /// <summary>For a headset: voices well below the wearer's are unvoiced, whatever their confidence.</summary>
        public bool NearTalker { get; set; }
    }
}
