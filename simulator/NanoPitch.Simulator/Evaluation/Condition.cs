using System.Globalization;
using System.Text;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>A noise recording at 8 kHz.</summary>
internal sealed record Noise(string Name, float[] Samples)
{
    public static Noise Read(string path)
    {
        float[] samples = AudioFile.ReadAll(path);
        return samples.Any(sample => sample != samples[0])
            ? new(FileIndex.NameOf(path), samples)
            : throw new InvalidDataException($"{path}: the noise is silent, so no SNR can be set with it");
    }
}

/// <summary>How speech is degraded before it is tracked.</summary>
/// <param name="Telephone">Whether speech and noise pass the 300 to 3400 Hz band, and their sum G.711 mu-law.</param>
/// <param name="Noise">What is added, if anything.</param>
/// <param name="SnrDb">The active speech level over the noise level, both after the band limit.</param>
internal sealed record Condition(bool Telephone, Noise? Noise = null, double SnrDb = 0)
{
    /// <summary>The recording as it is.</summary>
    public static Condition Untouched { get; } = new(Telephone: false);

    public string Name => (Telephone ? "tel-" : "mic-")
        + (Noise is null ? "clean" : string.Create(CultureInfo.InvariantCulture, $"{Noise.Name}-{SnrDb}"));

    /// <summary>What a recording is called in this condition, as audio and as a track.</summary>
    public string NameOf(string recording) => $"{Name}_{recording}";

    /// <summary>Degrades a recording. Its name picks where the noise starts, so that every run is the same.</summary>
    public float[] Apply(float[] speech, string recording)
    {
        if (this == Untouched || speech.Length == 0)
        {
            return speech;
        }

        float[] sound = Signal.WithActiveRms(Band(speech));
        if (Noise is { Samples: var noise })
        {
            int start = noise.Length - (int)(Crc32(recording) % noise.Length);
            sound = Signal.Mix(sound, Band(Signal.Loop(noise, start, sound.Length)), SnrDb);
        }

        // Far below 0 dB the sum would pass full scale, and clipping is no part of the condition.
        sound = Signal.Scale(sound, 1 / Math.Max(1, Signal.Peak(sound)));
        return Telephone ? Channel.MuLaw(sound) : sound;
    }

    private static uint Crc32(string text)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in Encoding.UTF8.GetBytes(text))
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return ~crc;
    }

    private float[] Band(float[] samples) =>
        Telephone ? Channel.TelephoneBand(samples) : Channel.Offset(samples, -samples.Average());
}
