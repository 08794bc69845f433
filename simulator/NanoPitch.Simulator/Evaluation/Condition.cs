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
    /// <param name="room">An array as long as the speech to put the result in, if there is one to spare.</param>
    public float[] Apply(float[] speech, string recording, float[]? room = null)
    {
        if (this == Untouched || speech.Length == 0)
        {
            return speech;
        }

        float[] sound = room ?? new float[speech.Length];
        foreach ((int at, float[] block) in Band(speech, 0, sound.Length))
        {
            block.CopyTo(sound, at);
        }

        double activePower = Signal.ActivePower(sound);
        Multiply(sound, activePower > 0 ? Signal.SpeechRms / Math.Sqrt(activePower) : 0);
        if (Noise is { Samples: var noise })
        {
            AddNoise(sound, Band(noise, noise.Length - (int)(Crc32(recording) % noise.Length), sound.Length));
        }

        // Far below 0 dB the sum would pass full scale, and clipping is no part of the condition.
        Multiply(sound, 1 / Math.Max(1, Signal.Peak(sound)));
        for (int i = 0; Telephone && i < sound.Length; i++)
        {
            sound[i] = Channel.MuLaw(sound[i]);
        }

        return sound;
    }

    private static void Multiply(float[] samples, double gain)
    {
        foreach (ref float sample in samples.AsSpan())
        {
            sample *= (float)gain;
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

    private void AddNoise(float[] sound, IEnumerable<(int At, float[] Block)> noise)
    {
        double power = noise.Sum(part => Signal.Power(part.Block) * part.Block.Length) / sound.Length;
        float gain = power > 0 ? (float)(Math.Sqrt(Signal.ActivePower(sound) / power) * Signal.Gain(-SnrDb)) : 0;
        foreach ((int at, float[] block) in noise)
        {
            for (int i = 0; i < block.Length; i++)
            {
                sound[at + i] += gain * block[i];
            }
        }
    }

    /// <summary>A looped clip through the channel's filter, in blocks, so that a long one needs no copies.</summary>
    private IEnumerable<(int At, float[] Block)> Band(float[] clip, int start, int length)
    {
        // The margin outlasts the filter's response, and a block with it is no large object to the collector.
        const int BlockSamples = 16_384, MarginSamples = 1024;
        float[] Cut(int from, int to) =>
            Signal.Loop(clip, (int)(((long)start + from) % clip.Length), Math.Min(to, length) - from);

        int[] starts =
            [.. Enumerable.Range(0, ((length - 1) / BlockSamples) + 1).Select(block => block * BlockSamples)];
        float mean = Telephone ? 0 : (float)(starts.Sum(at => Cut(at, at + BlockSamples).Sum(x => (double)x)) / length);
        foreach (int at in starts)
        {
            int before = Math.Min(at, MarginSamples);
            float[] wide = Cut(at - before, at + BlockSamples + MarginSamples);
            wide = Telephone ? Channel.TelephoneBand(wide) : Channel.Offset(wide, -mean);
            yield return (at, wide[before..Math.Min(wide.Length, before + BlockSamples)]);
        }
    }
}
