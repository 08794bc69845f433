namespace NanoPitch
{
    /// <summary>The rows of <see cref="PitchSettings.Table"/>. Boards store values in this order.</summary>
    internal enum SettingKey
    {
        MinHz,
        MaxHz,
        Threshold,
        Hysteresis,
        NearTalker,
        TalkerLevelDb,
        SpeakerTailMilliseconds,
        SpeechThreshold,
        SpeechReleaseThreshold,
        SpeechHangMilliseconds,
        SpeechNetwork,
    }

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

        /// <summary>
        /// The wearer's mean <see cref="PitchFrame.LevelDb"/> over voiced frames, -90 to -1; 0 for none. With it,
        /// quieter voices are unvoiced as with <see cref="NearTalker"/>, but nothing is learned or forgotten.
        /// </summary>
        public float TalkerLevelDb { get; set; }

        /// <summary>How long the room takes to fall silent after the board's loudspeaker, 0 to 5000.</summary>
        public int SpeakerTailMilliseconds { get; set; } = 200;

        /// <summary>The speech network's probability, 0 to 1, at which talk starts.</summary>
        public float SpeechThreshold { get; set; } = 0.85f;

        /// <summary>The probability that keeps talk going; at most <see cref="SpeechThreshold"/> counts.</summary>
        public float SpeechReleaseThreshold { get; set; } = 0.6f;

        /// <summary>How long talk goes on after the last sign of speech, 0 to 5000.</summary>
        public int SpeechHangMilliseconds { get; set; } = 180;

        /// <summary>
        /// Whether <see cref="PitchMethod.Fused"/> runs its speech network. Without it, and with any other method,
        /// 30 ms of voicing count as speech. A change while tracking makes a short gap.
        /// </summary>
        public bool SpeechNetwork { get; set; } = true;

        /// <summary>The settings that can change while tracking, in the order of <see cref="SettingKey"/>.</summary>
        internal static Setting[] Table() => new Setting[]
        {
            new("fmin", SettingKind.Number, 50, 500, 0, s => s.MinHz, (s, value) => s.MinHz = (int)value)
            {
                Unit = "hz",
                Meaning = "The lowest pitch to report",
            },
            new("fmax", SettingKind.Number, 50, 500, 0, s => s.MaxHz, (s, value) => s.MaxHz = (int)value)
            {
                Unit = "hz",
                Meaning = "The highest pitch to report",
            },
            new("threshold", SettingKind.Number, 0, 1, 3, s => s.Threshold, (s, value) => s.Threshold = value)
            {
                Unit = "0..1",
                Meaning = "The confidence at which voicing begins; raise it for fewer false alarms",
            },
            new("hysteresis", SettingKind.Number, 0, 1, 3, s => s.Hysteresis, (s, value) => s.Hysteresis = value)
            {
                Unit = "0..1",
                Meaning = "How far below the threshold voicing ends",
            },
            new("near-talker", SettingKind.Switch, 0, 1, 0, s => s.NearTalker ? 1 : 0, (s, on) => s.NearTalker = on > 0)
            {
                Meaning = "For a headset: voices well below the wearer's are unvoiced",
            },
            new("talker-level", SettingKind.NumberOrOff, -90, -1, 2, s => s.TalkerLevelDb,
                (s, value) => s.TalkerLevelDb = value)
            {
                Unit = "dB",
                Meaning = "As --near-talker, with the wearer's mean level given and not learned",
            },
            new("speaker-tail", SettingKind.Number, 0, 5000, 0, s => s.SpeakerTailMilliseconds,
                (s, value) => s.SpeakerTailMilliseconds = (int)value),
            new("speech-threshold", SettingKind.Number, 0, 1, 3, s => s.SpeechThreshold,
                (s, value) => s.SpeechThreshold = value)
            {
                Unit = "0..1",
                Meaning = "The probability of speech at which talk starts",
            },
            new("speech-release", SettingKind.Number, 0, 1, 3, s => s.SpeechReleaseThreshold,
                (s, value) => s.SpeechReleaseThreshold = value)
            {
                Unit = "0..1",
                Meaning = "The probability of speech that keeps talk going",
            },
            new("speech-hang", SettingKind.Number, 0, 5000, 0, s => s.SpeechHangMilliseconds,
                (s, value) => s.SpeechHangMilliseconds = (int)value)
            {
                Unit = "ms",
                Meaning = "How long talk goes on after the last sign of speech",
            },
            new("speech-network", SettingKind.Switch, 0, 1, 0, s => s.SpeechNetwork ? 1 : 0,
                (s, on) => s.SpeechNetwork = on > 0),
        };

        internal PitchSettings Copy() => (PitchSettings)MemberwiseClone();
    }
}
