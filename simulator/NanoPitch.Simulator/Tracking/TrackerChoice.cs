namespace NanoPitch.Simulator.Tracking;

/// <summary>How to track, apart from the audio's format. What is left out keeps the firmware's default.</summary>
internal sealed record TrackerChoice
{
    private static readonly PitchSettings Defaults = new();

    public PitchMethod Method { get; init; } = Defaults.Method;

    public PitchOptions Options { get; init; } = Defaults.Options;

    public int MinHz { get; init; } = Defaults.MinHz;

    public int MaxHz { get; init; } = Defaults.MaxHz;

    public VoicingMode Voicing { get; init; } = Defaults.Voicing;

    public float Threshold { get; init; } = Defaults.Threshold;

    public bool NearTalker { get; init; } = Defaults.NearTalker;

    /// <summary>Settings for 8 kHz mono in 32-bit slots.</summary>
    public PitchSettings ToSettings() => new()
    {
        Method = Method,
        Options = Options,
        MinHz = MinHz,
        MaxHz = MaxHz,
        Voicing = Voicing,
        Threshold = Threshold,
        NearTalker = NearTalker,
        SlotBits = 32,
    };
}
