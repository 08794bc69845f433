namespace NanoPitch.Simulator.Synthesis;

internal enum VoiceStyle
{
    Man,
    Woman,
    Child,
    Shouting,
    Creaky,
    Breathy,
    FastGlides,
    HeldVowel,
    Tone,
}

/// <summary>What stays the same while one synthetic person speaks. The defaults are a plain adult voice.</summary>
/// <param name="PitchHz">The middle of the pitch range.</param>
internal sealed record Talker(double PitchHz)
{
    /// <summary>The spread of the syllables' pitch targets.</summary>
    public double IntonationOctaves { get; init; } = 0.15;

    /// <summary>The formants against an adult man's: shorter vocal tracts have higher ones.</summary>
    public double FormantScale { get; init; } = 1;

    public double BandwidthScale { get; init; } = 1;

    /// <summary>Phone lengths against an ordinary pace.</summary>
    public double Slowness { get; init; } = 1;

    /// <summary>The share of a period in which the glottis is open.</summary>
    public double OpenShare { get; init; } = 0.6;

    /// <summary>How much faster the glottis closes than it opens.</summary>
    public double Skew { get; init; } = 2;

    /// <summary>The time constant of closure, in periods: the longer, the duller the voice.</summary>
    public double ReturnShare { get; init; } = 0.015;

    /// <summary>The relative spread of single periods.</summary>
    public double Jitter { get; init; } = 0.004;

    /// <summary>The relative spread of single pulses' strength.</summary>
    public double Shimmer { get; init; } = 0.03;

    /// <summary>How much weaker every second pulse is.</summary>
    public double Alternation { get; init; }

    /// <summary>Breath noise against the glottal pulses, in amplitude.</summary>
    public double Aspiration { get; init; } = 0.02;

    /// <summary>A random talker. Styles that are not a kind of speaker cover all of 50 to 500 Hz.</summary>
    public static Talker Random(SeededRandom random, VoiceStyle style)
    {
        double pitchHz = style switch
        {
            VoiceStyle.Man => random.LogUniform(70, 165),
            VoiceStyle.Woman => random.LogUniform(150, 290),
            VoiceStyle.Child => random.LogUniform(230, 420),
            VoiceStyle.Shouting => random.LogUniform(170, 440),
            VoiceStyle.Creaky => random.LogUniform(54, 95),
            VoiceStyle.Breathy => random.LogUniform(90, 320),
            VoiceStyle.FastGlides => random.LogUniform(85, 320),
            _ => random.LogUniform(51, 490),
        };
        Talker talker = new(pitchHz)
        {
            IntonationOctaves = random.Uniform(0.06, 0.28),
            FormantScale = Math.Pow(Math.Max(pitchHz, 90) / 115, 0.24) * random.Uniform(0.9, 1.1),
            BandwidthScale = random.LogUniform(0.8, 2),
            Slowness = random.LogUniform(0.7, 1.5),
            OpenShare = random.Uniform(0.4, 0.85),
            Skew = random.Uniform(1.6, 4),
            ReturnShare = random.LogUniform(0.004, 0.06),
            Jitter = random.LogUniform(0.002, 0.018),
            Shimmer = random.LogUniform(0.015, 0.12),
            Aspiration = random.LogUniform(0.008, 0.09),
        };
        return style switch
        {
            VoiceStyle.Shouting => talker with
            {
                FormantScale = random.Uniform(1.05, 1.3),
                OpenShare = random.Uniform(0.3, 0.5),
                ReturnShare = random.LogUniform(0.001, 0.01),
                Slowness = random.Uniform(1, 1.8),
            },
            VoiceStyle.Creaky => talker with
            {
                FormantScale = random.Uniform(0.9, 1.2),
                OpenShare = random.Uniform(0.15, 0.45),
                ReturnShare = random.LogUniform(0.002, 0.015),
                Jitter = random.Uniform(0.015, 0.05),
                Shimmer = random.Uniform(0.08, 0.25),
                Alternation = random.Uniform(0, 0.3),
            },
            VoiceStyle.Breathy => talker with
            {
                OpenShare = random.Uniform(0.75, 0.97),
                ReturnShare = random.LogUniform(0.03, 0.12),
                BandwidthScale = random.Uniform(1.5, 2.8),
                Aspiration = random.LogUniform(0.06, 0.2),
            },
            VoiceStyle.FastGlides => talker with { IntonationOctaves = random.Uniform(0.35, 0.6) },
            _ => talker,
        };
    }
}
