namespace NanoPitch.Simulator.Tracking;

/// <summary>
/// How to track, apart from the audio's format. What is left out keeps the firmware's default, but for
/// <see cref="Speech"/>.
/// </summary>
internal sealed record TrackerChoice
{
    private static readonly Setting[] Table = PitchSettings.Table();

    private readonly PitchSettings _settings;

    public TrackerChoice() => _settings = new PitchSettings { SlotBits = 32, SpeechNetwork = false };

    public TrackerChoice(PitchSettings settings) => _settings = settings.Copy();

    private TrackerChoice(TrackerChoice other) => _settings = other.ToSettings();

    public PitchMethod Method { get => _settings.Method; init => _settings.Method = value; }

    public PitchOptions Options { get => _settings.Options; init => _settings.Options = value; }

    public VoicingMode Voicing { get => _settings.Voicing; init => _settings.Voicing = value; }

    public int MinHz { get => _settings.MinHz; init => _settings.MinHz = value; }

    public int MaxHz { get => _settings.MaxHz; init => _settings.MaxHz = value; }

    public float Threshold { get => _settings.Threshold; init => _settings.Threshold = value; }

    public bool NearTalker { get => _settings.NearTalker; init => _settings.NearTalker = value; }

    /// <summary>Whether the speech decision is wanted. Its network takes time, and runs only then.</summary>
    public bool Speech { get => _settings.SpeechNetwork; init => _settings.SpeechNetwork = value; }

    /// <summary>Any of the firmware's table of settings.</summary>
    public TrackerChoice With(SettingKey key, float value)
    {
        var changed = new TrackerChoice(this);
        Table[(int)key].Write(changed._settings, value);
        return changed;
    }

    /// <summary>Settings for 8 kHz mono in 32-bit slots.</summary>
    public PitchSettings ToSettings() => _settings.Copy();

    public bool Equals(TrackerChoice? other) => other is not null
        && (Method, Options, Voicing) == (other.Method, other.Options, other.Voicing)
        && Table.All(setting => setting.Read(_settings) == setting.Read(other._settings));

    public override int GetHashCode() => HashCode.Combine(Method, Options, Voicing, MinHz, MaxHz, Threshold);
}
