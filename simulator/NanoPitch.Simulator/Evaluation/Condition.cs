using System.Globalization;
using System.Text;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Evaluation;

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

    public string AudioPath(string folder, string recording) => Path.Combine(folder, NameOf(recording) + ".wav");

    /// <summary>Degrades a recording. Its name picks where the noise starts, so that every run is the same.</summary>
    public float[] Apply(float[] speech, string recording) =>
        this == Untouched || speech.Length == 0 ? speech : Apply(Sound.Of(speech), recording).ToArray();

    /// <inheritdoc cref="Apply(float[], string)"/>
    /// <remarks>Each level is measured in a pass of its own.</remarks>
    public Sound Apply(Sound speech, string recording)
    {
        if (this == Untouched)
        {
            return speech;
        }

        IEnumerable<float[]> sound = Band(speech).Blocks;
        double activePower = Signal.ActivePower(sound);
        sound = Multiply(sound, activePower > 0 ? Signal.SpeechRms / Math.Sqrt(activePower) : 0);
        if (Noise is { Sound: var noise })
        {
            Sound looped = noise.Looped(noise.Length - (Crc32(recording) % noise.Length), speech.Length);
            sound = AddNoise(sound, Band(looped).Blocks, speech.Length);
        }

        // Far below 0 dB the sum would pass full scale, and clipping is no part of the condition.
        sound = Multiply(sound, 1 / Math.Max(1, sound.Max(Signal.Peak)));
        return Sound.Of(Telephone ? sound.Select(Channel.MuLaw) : sound, speech.Length);
    }

    private static IEnumerable<float[]> Multiply(IEnumerable<float[]> blocks, double gain) =>
        blocks.Select(block => Array.ConvertAll(block, sample => sample * (float)gain));

    /// <summary>Each block is filtered with a margin of its neighbours, which outlasts the filter's response.</summary>
    private static IEnumerable<float[]> TelephoneBand(IEnumerable<float[]> blocks)
    {
        const int MarginSamples = 1024;
        float[] before = [], block = [];
        foreach (float[] next in blocks.Append([]))
        {
            if (block.Length > 0)
            {
                float[] wide = [.. before, .. block, .. next.AsSpan(0, Math.Min(next.Length, MarginSamples))];
                yield return Channel.TelephoneBand(wide)[before.Length..(before.Length + block.Length)];
            }

            (before, block) = (block[Math.Max(0, block.Length - MarginSamples)..], next);
        }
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

    private IEnumerable<float[]> AddNoise(IEnumerable<float[]> sound, IEnumerable<float[]> noise, long length)
    {
        double power = noise.Sum(block => Signal.Power(block) * block.Length) / length;
        float gain = power > 0 ? (float)(Math.Sqrt(Signal.ActivePower(sound) / power) * Signal.Gain(-SnrDb)) : 0;
        return sound.Zip(noise, (speech, added) => Signal.Add(speech, added, gain));
    }

    /// <summary>The telephone's band, or else all but the mean.</summary>
    private Sound Band(Sound sound)
    {
        if (Telephone)
        {
            return Sound.Of(TelephoneBand(sound.Blocks), sound.Length);
        }

        float mean = (float)(sound.Blocks.Sum(block => block.Sum(x => (double)x)) / sound.Length);
        return Sound.Of(sound.Blocks.Select(block => Channel.Offset(block, -mean)), sound.Length);
    }
}
